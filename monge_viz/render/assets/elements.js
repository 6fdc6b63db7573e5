// Making elements.

/**
 * Make an element. Children that are strings stay text.
 * @param {string} tag  "svg:" in front makes an SVG element.
 * @param {Object<string, any>} [attributes]
 * @param {...(Node|string)} children
 * @returns {any}
 */
function make(tag, attributes = {}, ...children) {
  const node = tag.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4))
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/**
 * @param {string} name  Its class, without the frame's prefix.
 * @param {...(Node|string)} children
 * @returns {HTMLElement}
 */
function div(name, ...children) {
  return make("div", { class: `mf-${name}` }, ...children);
}
