// Decides what in a frame counts as a student's work, and offers the last work back.

class Keeper {
  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    /** @type {?Work} */
    this.offer = null;
    this.openedLink = ""; // what a link brought is not work until the student changes it
  }

  offerLastWork() {
    const { bench } = this;
    const work = (this.offer = bench.kept.offered());
    if (!work) return;
    const decline = () => (bench.kept.decline(work), this.withdraw());
    bench.notice.show("offer", `Your work of ${timeOf(work)} is kept.`, [["Bring it back", () => bench.restore(work)], ["No thanks", decline]]);
  }

  withdraw() {
    this.offer = null;
    this.bench.notice.hide("offer");
  }

  /** Another problem has replaced the frame's. Any work on the old problem keeps its entry. */
  beginProblem() {
    const { kept, status } = this.bench;
    if (this.lastLink !== this.untouchedLink) kept.beginEntry();
    this.untouchedLink = status.link;
  }

  keep() {
    const { bench, offer } = this;
    const { link, title, subject } = bench.status;
    this.lastLink = link;
    const typed = Object.fromEntries(bench.edit?.typed ?? []);
    const isWork = link && (Object.keys(typed).length || !(bench.isAsFirst() || link === this.openedLink));
    bench.kept.save(isWork ? { link, typed, mode: bench.frame.mode.name, title: `${title}: ${subject}`, time: Date.now() } : null);
    if (isWork) bench.sharing.leaveAddress();
    // After a reload, the kernel or the address may still hold the work that is on offer.
    const holdsOffer = offer?.link === link && !Object.keys(offer.typed ?? {}).length;
    if (holdsOffer) bench.kept.forget(offer);
    if (offer && (holdsOffer || isWork)) this.withdraw();
  }

  /** @param {Partial<Work>} work  It has just been opened: work that was kept, or else a link. */
  goOnWith(work) {
    const { bench } = this;
    bench.kept.beginEntry(); // so that what the frame held until now stays in the list of examples
    this.openedLink = work.key ? "" : bench.status.link;
    for (const [key, text] of Object.entries(work.typed ?? {})) bench.edit.enter(key, String(text));
    this.keep();
    if (work.key) bench.kept.forget(work);
  }
}
