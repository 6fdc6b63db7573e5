"""What a reader would stumble on in a player, measured in the browser."""

SWEEP = """root => {
  const faults = [], heights = new Set(), next = root.querySelector('[aria-label="Next step"]');
  for (let step = 0; step < Number(root.dataset.steps); step++, next.click()) {
    if (root.dataset.step !== String(step)) return [`stopped at step ${step}`];
    heights.add(root.offsetHeight);
    const labels = [...root.querySelectorAll('svg text')].map(node => {
      const {left, right, top, bottom, height} = node.getBoundingClientRect();
      return {node, left: left + 1, right: right - 1, top: top + height / 5, bottom: bottom - height / 5};
    });
    if (!labels.length) faults.push(`step ${step}: no picture`);
    labels.forEach((a, k) => {
      const say = fault => faults.push(`step ${step}: "${a.node.textContent}" ${fault}`);
      const frame = a.node.ownerSVGElement.getBoundingClientRect();
      if (a.node.getAttribute('font-size') * a.node.getScreenCTM().a < 10.99) say('is under 11 px');
      if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
        say('is cut off');
      for (const b of labels.slice(0, k))
        if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          say(`covers "${b.node.textContent}"`);
    });
  }
  if (heights.size > 1) faults.push(`the height jumps: ${[...heights]}`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
  return faults;
}"""


def faults_of(player):
    return player.evaluate(SWEEP)
