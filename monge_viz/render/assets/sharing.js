// Links: Copy link puts a frame's state into an address, and an address that has one opens it.

const OPENED_KEY = "monge-viz-opened";

class Sharing {
  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    // A notebook rewrites its address as it starts, so only the browser still knows the one that was asked for.
    this.visit = /** @type {?PerformanceNavigationTiming} */ (performance.getEntriesByType("navigation")[0]);
  }

  listen() {
    if (this.bench.isInPage) this.follow(location.href);
    addEventListener("hashchange", ({ newURL }) => this.follow(newURL));
  }

  /** In a notebook, a link waits for a kernel. Neither Run All nor a reload may then put it over newer work. */
  onAnswer() {
    if (this.bench.isInPage || !this.visit || globalThis.mongeVizHasOpened) return;
    const { name, type } = this.visit;
    if (type === "reload" && withStorage(() => sessionStorage.getItem(OPENED_KEY))) return;
    if (!this.follow(name)) return;
    globalThis.mongeVizHasOpened = true;
  }

  /**
   * @param {string} address
   * @returns {boolean} Whether it has a link that is meant for this frame.
   */
  follow(address) {
    const { bench } = this;
    const { root } = bench;
    const parts = new URLSearchParams(address.split("#")[1] ?? "");
    const frames = [...document.querySelectorAll(".monge-player[data-workbench]")];
    const named = frames.find((each) => each.dataset.workbench === parts.get("frame"));
    if (!parts.has("monge") || !bench.edit || root !== (named ?? (bench.isInPage ? frames[0] : null))) return false;
    if (!bench.isInPage) withStorage(() => sessionStorage.setItem(OPENED_KEY, "yes"));
    this.inAddress = parts.get("monge");
    for (let fold = root.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    const scroll = () => root.scrollIntoView();
    scroll();
    bench.restore({ link: parts.get("monge"), mode: parts.get("mode") }, Math.max(0, Number(parts.get("step")) | 0));
    bench.queue = bench.queue.then(scroll); // the frames above have their final heights by now
    return true;
  }

  /** Once the work has moved on, a reload must not go back to the link in the address. */
  leaveAddress() {
    const { isInPage, root, status } = this.bench;
    const isOutdated = this.inAddress && this.inAddress !== status.link && location.hash.includes(this.inAddress);
    try {
      if (isInPage && isOutdated && !root.matches(".mf-opening")) history.replaceState(null, "", location.href.split("#")[0]);
    } catch {
      // as in copy()
    }
  }

  /** What was typed last must reach the workbench first. Safari copies only at once, so nothing else waits. */
  copyLink() {
    const { bench } = this;
    if (!bench.edit.typed.size && !bench.unanswered) return void this.copy();
    bench.edit.flush();
    bench.queue = bench.queue.then(() => void (bench.edit.typed.size || this.copy()));
  }

  async copy() {
    const { frame, isInPage, name, notice, player, status } = this.bench;
    const step = frame.mode === player ? `&step=${player.frame}` : "";
    const fragment = `#monge=${status.link}&mode=${frame.mode.name}${step}&frame=${name}`;
    const address = location.href.split(isInPage ? "#" : /[?#]/)[0] + fragment; // a notebook's query may hold its token
    try {
      this.inAddress = status.link;
      if (isInPage) history.replaceState(null, "", fragment);
    } catch {
      // A course system may show the page in a frame that has no address of its own.
    }
    const field = make("input", { type: "text", readonly: "", "aria-label": "The link", value: address });
    const isCopied = await copyText(address);
    const words = !isCopied ? "Copy this link:" : status.travels ? "The link is copied." : "Copied, without your function.";
    notice.show("link", words, [["Close", () => notice.hide("link")]], field);
    if (isCopied) setTimeout(() => field.isConnected && document.activeElement !== field && notice.hide("link"), 6000);
    else field.select();
  }
}

/**
 * @param {string} text
 * @returns {Promise<boolean>} Whether the browser allowed it.
 */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
