"use strict";
const SMALLEST_READABLE = 0.66;
const ZOOM_STEP = 1.25;
const root = document.documentElement;
const search = document.getElementById("search");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const currentView = () => document.querySelector(".view.current");

// Pages: the address names a page, or a section of one.
function showPage(moveFocus) {
  const target = document.getElementById(location.hash.slice(1));
  const view = target?.closest(".view") ?? (target && currentView()) ?? document.querySelector(".view");
  all(".view").forEach(each => each.classList.toggle("current", each === view));
  const links = all("nav li a");
  const chosen = links.find(link => link.hash === location.hash) ?? links.find(link => link.hash === "#" + view.id);
  links.forEach(link => link === chosen ? link.setAttribute("aria-current", "page") : link.removeAttribute("aria-current"));
  all(".canvas", view).filter(canvas => !canvas.dataset.scale)
      .forEach(canvas => zoom(canvas, canvas.querySelector("svg").dataset.opening));
  if (target && target !== view) {
    target.scrollIntoView();
  } else {
    scrollTo(0, 0);
  }
  if (moveFocus) {
    (target ?? view).tabIndex = -1;
    (target ?? view).focus({preventScroll: true});
  }
}

// A diagram says how it opens. Zooming keeps its middle in place.
function zoom(canvas, action) {
  const svg = canvas.querySelector("svg");
  const {width, height} = svg.viewBox.baseVal;
  const across = Math.min(1, (canvas.offsetWidth - 20) / width);
  const whole = Math.min(across, innerHeight * 0.8 / height);
  const before = Number(canvas.dataset.scale ?? 1);
  const scale = {
    whole,
    centred: Math.max(SMALLEST_READABLE, whole),
    readable: Math.max(SMALLEST_READABLE, across),
    in: Math.min(3, before * ZOOM_STEP),
    out: Math.max(0.05, before / ZOOM_STEP),
  }[action];
  const x = action === "centred" ? 0.5 : (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
  const y = action === "centred" ? 0.5 : (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
  canvas.dataset.scale = scale;
  svg.style.width = width * scale + "px";
  if (action !== "readable") {
    canvas.scrollTo(x * canvas.scrollWidth - canvas.clientWidth / 2, y * canvas.scrollHeight - canvas.clientHeight / 2);
  }
}

// Pointing at an arrow lights it up with its two tables. Pointing at a table, or reaching it by keyboard, does so for all its arrows.
function point(event) {
  const target = event.target.closest?.(".table[data-box], .edge");
  all(".pointing, .near").forEach(each => each.classList.remove("pointing", "near"));
  if (target) {
    const svg = target.ownerSVGElement;
    const endsOf = edge => [edge.dataset.from, edge.dataset.to];
    const edges = all(".edge", svg).filter(edge => edge === target || endsOf(edge).includes(target.dataset.box));
    const ends = edges.flatMap(endsOf);
    [target, ...edges, ...all("[data-box]", svg).filter(box => ends.includes(box.dataset.box))]
        .forEach(each => each.classList.add("near"));
    svg.classList.add("pointing");
  }
}

// The search narrows every list, and marks names in the diagrams.
function narrow() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const kind = document.querySelector(".filters [aria-pressed=true]")?.dataset.filter;
  for (const item of all("[data-search]")) {
    const text = item.dataset.search.toLowerCase();
    const otherKind = kind && item.closest("#findings") && item.dataset.kind !== kind;
    item.hidden = Boolean(otherKind) || !words.every(word => text.includes(word));
  }
  for (const group of all(".group, .priority")) {
    group.hidden = !group.querySelector(".finding:not([hidden])");
  }
  all(words.length > 0 ? ".group" : `.group:has([data-kind="${kind}"])`).forEach(group => group.open = true);
  all("svg .name").forEach(name => name.classList.toggle(
      "hit", words.some(word => name.textContent.toLowerCase().includes(word))));
  const lists = document.getElementById("findings")
      ? {table: "#table-list li", finding: "#findings .finding", reference: "#references tbody tr"}
      : {column: "#t0-columns tbody tr", finding: ".finding"};
  document.getElementById("matches").textContent = words.length === 0 ? "" : Object.entries(lists)
      .map(([noun, selector]) => [noun, all(selector).filter(item => !item.hidden).length])
      .map(([noun, count]) => `${count} ${noun}${count === 1 ? "" : "s"}`)
      .join(", ");
}

async function copy(button) {
  const code = button.parentElement.querySelector("code");
  try {
    await navigator.clipboard.writeText(code.textContent + "\n");
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(code);
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
  setTimeout(() => button.textContent = "Copy", 1500);
}

document.addEventListener("click", event => {
  const button = event.target.closest("button");
  if (button?.id === "theme") {
    root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  } else if (button?.dataset.zoom) {
    zoom(button.closest("figure").querySelector(".canvas"), button.dataset.zoom);
  } else if (button?.dataset.filter) {
    all(".filters button").forEach(each =>
        each.setAttribute("aria-pressed", each === button && each.getAttribute("aria-pressed") !== "true"));
    narrow();
  } else if (button?.classList.contains("copy")) {
    copy(button);
  }
});

document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
    search.select();
  } else if (event.key === "Escape" && search.value) {
    search.value = "";
    narrow();
  } else if (event.key === "Enter" && event.target === search) {
    const table = document.querySelector("#table-list li:not([hidden]) a");
    location.hash = table?.hash ?? (document.getElementById("findings") ? "findings" : "t0-columns");
  }
});

search.addEventListener("input", () => {
  if (search.value && currentView().id === "overview") {
    history.pushState(null, "", "#findings");
    showPage(false);
  }
  narrow();
});
document.addEventListener("pointerover", point);
document.addEventListener("focusin", point);
addEventListener("beforeprint", () => all(".group").forEach(group => group.open = true));
addEventListener("hashchange", () => showPage(true));

const darkness = matchMedia("(prefers-color-scheme: dark)");
const followSystem = () => root.dataset.theme = darkness.matches ? "dark" : "light";
darkness.addEventListener("change", followSystem);
followSystem();
root.classList.add("scripted");
showPage(false);
