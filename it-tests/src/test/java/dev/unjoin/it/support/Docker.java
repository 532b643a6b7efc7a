package dev.unjoin.it.support;

import org.testcontainers.DockerClientFactory;

/** Decides where test servers come from, and says so. */
public final class Docker {
    private Docker() {}

    public static boolean answers() {
        return DockerClientFactory.instance().isDockerAvailable();
    }

    public static void announce(String engine, String origin) {
        System.out.println("[unjoin tests] " + engine + " comes from " + origin);
    }
}
