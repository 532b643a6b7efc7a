package dev.unjoin.it.released;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The Maven plugin's goals and parameters, from the descriptor that Maven itself reads. */
final class PluginSurface {
    private PluginSurface() {}

    static void addTo(Surface surface) {
        for (Element mojo : all(descriptor(), "mojo")) {
            String owner = "goal " + text(mojo, "goal");
            surface.offers(owner, "exists");
            all(mojo, "phase").forEach(phase -> surface.offers(owner, "binds to " + phase.getTextContent()));
            for (Element parameter : all(mojo, "parameter")) {
                if (Boolean.parseBoolean(text(parameter, "editable"))) {
                    add(surface, owner, parameter, all(mojo, "configuration").get(0));
                }
            }
        }
    }

    private static void add(Surface surface, String owner, Element parameter, Element configuration) {
        String name = text(parameter, "name");
        String tag = "<" + name + ">";
        surface.offers(owner, tag + " is a " + text(parameter, "type"));
        if (Boolean.parseBoolean(text(parameter, "required"))) {
            surface.requires(owner, tag);
        }
        for (Element setting : all(configuration, name)) {
            if (!setting.getTextContent().isEmpty()) {
                surface.offers(owner, tag + " is read from " + setting.getTextContent());
            }
            if (setting.hasAttribute("default-value")) {
                surface.offers(owner, tag + " defaults to " + setting.getAttribute("default-value"));
            }
        }
    }

    private static Element descriptor() {
        try {
            for (URL url : Collections.list(ClassLoader.getSystemResources("META-INF/maven/plugin.xml"))) {
                try (InputStream xml = url.openStream()) {
                    Element plugin = DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(xml)
                            .getDocumentElement();
                    if (text(plugin, "goalPrefix").equals("unjoin")) {
                        return plugin;
                    }
                }
            }
        } catch (IOException | ParserConfigurationException | SAXException failure) {
            throw new IllegalStateException(failure);
        }
        throw new IllegalStateException("No plugin with the prefix unjoin is on the class path.");
    }

    private static String text(Element parent, String tag) {
        return all(parent, tag).get(0).getTextContent();
    }

    private static List<Element> all(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .toList();
    }
}
