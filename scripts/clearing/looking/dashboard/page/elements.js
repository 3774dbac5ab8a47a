// Text enters the document only as text nodes, so nothing from a user's file is read as markup.
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  made.append(...children.filter(Boolean));
  return made;
}

const PACKED = new Map([...document.querySelectorAll("script[data-name]")].map((each) => [each.dataset.name, each]));

function unpacked(name) {
  const text = atob(PACKED.get(name).textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

const libraryAddress = async (name) =>
  URL.createObjectURL(new Blob([await unpacked(name).blob()], { type: "text/javascript" }));

function once(make) {
  const made = new Map();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key);
}

// Both libraries read tags in some of the text that they are given.
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
