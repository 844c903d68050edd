// Keeps the page live while the browser translates it.
//
// A translator puts nodes of its own, mostly <font>, in the place of text nodes. The app holds on to its text nodes, so
// it would then update, move and remove nodes that are no longer on the page. Here, the app's first use of a displaced
// node puts its parent's own text back, which the translator then translates afresh.
(() => {
  const NOT_PROSE = "math, var, code, textarea, .symbol";
  /** All that Leptos does with a text node, or asks before it inserts a sibling. */
  const PROPERTIES = ["nodeValue", "parentNode", "nextSibling"];

  /** @type {WeakSet<Node>} */
  const ownTexts = new WeakSet();
  /**
   * The displaced texts of each element, with the comments that keep their places.
   * @type {WeakMap<Node, Map<Node, Comment>>}
   */
  const displaced = new WeakMap();

  const createTextNode = document.createTextNode.bind(document);
  document.createTextNode = (text) => {
    const node = createTextNode(text);
    ownTexts.add(node);
    return node;
  };

  /** @param {Node} node */
  const isTranslation = (node) => node.nodeName === "FONT" || (node instanceof Text && !ownTexts.has(node));

  /** @param {Node} parent */
  function restore(parent) {
    const places = displaced.get(parent) ?? [];
    displaced.delete(parent);
    for (const node of [...parent.childNodes].filter(isTranslation)) node.remove();
    for (const [text, place] of places) {
      for (const name of [...PROPERTIES, "remove"]) Reflect.deleteProperty(text, name);
      place.replaceWith(text);
    }
  }

  /**
   * @param {Node} text
   * @param {Node} parent
   */
  function restoreOnUse(text, parent) {
    /** @param {string} name */
    const restored = (name) => {
      restore(parent);
      return Reflect.get(text, name);
    };
    for (const name of [...PROPERTIES, "remove"]) {
      Object.defineProperty(text, name, {
        configurable: true,
        get: () => restored(name),
        set: (value) => {
          restore(parent);
          Reflect.set(text, name, value);
        },
      });
    }
  }

  /**
   * The children that `parent` had before these changes to them.
   * @param {Node} parent
   * @param {MutationRecord[]} changes
   */
  function childrenBefore(parent, changes) {
    /** @type {Node[]} */
    let children = [...parent.childNodes];
    for (const { addedNodes, removedNodes, previousSibling } of changes.toReversed()) {
      const added = new Set(addedNodes);
      children = children.filter((child) => !added.has(child));
      children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
    }
    return children;
  }

  /**
   * @param {Node} parent
   * @param {MutationRecord[]} changes A translator's changes to its children.
   */
  function keepPlaces(parent, changes) {
    const places = displaced.get(parent) ?? new Map();
    displaced.set(parent, places);
    const present = new Set(/** @type {Iterable<Node>} */ (parent.childNodes));
    const keepers = new Set(places.values());
    /** @type {Node | null} */
    let next = null;
    for (const child of childrenBefore(parent, changes).reverse()) {
      if (present.has(child)) {
        next = child;
      } else if (keepers.has(child)) {
        next = parent.insertBefore(child, next);
      } else if (ownTexts.has(child) && !places.has(child)) {
        next = parent.insertBefore(document.createComment(""), next);
        places.set(child, next);
        restoreOnUse(child, parent);
      }
    }
  }

  /** @param {Node} node */
  function markSymbols(node) {
    if (!(node instanceof Element)) return;
    for (const element of [node, ...node.querySelectorAll(NOT_PROSE)]) {
      if (element.matches(NOT_PROSE)) element.setAttribute("translate", "no");
    }
  }

  new MutationObserver((changes) => {
    /** @type {Set<Node>} */
    const translated = new Set();
    for (const { target, addedNodes } of changes) {
      for (const node of addedNodes) {
        markSymbols(node);
        if (isTranslation(node)) translated.add(target);
      }
    }
    for (const parent of translated) {
      keepPlaces(
        parent,
        changes.filter((change) => change.target === parent),
      );
    }
  }).observe(document.body, { childList: true, subtree: true });
})();
