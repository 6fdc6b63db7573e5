"""What a reader would stumble on in a player, measured in the browser."""

from typing import NamedTuple


class Screen(NamedTuple):
    """The room that a browser leaves for the page."""

    width: int
    height: int
    smallest_type: int = 11
    is_hall: bool = False
    has_touch: bool = False

    def options(self):
        return {"width": self.width, "height": self.height, "has_touch": self.has_touch}


LAPTOP, PHONE, HALL = Screen(1366, 650), Screen(390, 664, has_touch=True), Screen(1280, 720, 16, is_hall=True)
SCREENS = {"laptop": LAPTOP, "phone": PHONE, "hall": HALL}

INSPECT = """(root, smallest) => {
  const faults = [], picture = root.querySelector('.mf-picture'), whole = root.getBoundingClientRect();
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const within = (a, b) =>
    a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  if (whole.height > innerHeight + 1) faults.push('the player is taller than the window');
  if (!picture) {  // Edit mode, in which only the lists of a network may scroll
    for (const part of 'table drawing result outcome text settings controls work'.split(' ')) {
      const node = root.querySelector(`.mf-${part}`) ?? {};
      if (node.scrollHeight > node.clientHeight + 2 || node.scrollWidth > node.clientWidth + 2)
        faults.push(`the ${part} scrolls`);
    }
    for (const node of root.querySelectorAll('input, select, button:not([aria-hidden])')) {
      const box = node.getBoundingClientRect(), name = node.ariaLabel ?? node.textContent;
      if (!node.checkVisibility() || node.closest('.mf-list')) continue;
      if (!within(box, whole)) faults.push(`${name} is out of sight`);
      if (Math.min(box.width, box.height) < 24) faults.push(`${name} is too small for a finger`);
    }
    return faults;
  }
  if (picture.scrollHeight > picture.clientHeight + 2 || picture.scrollWidth > picture.clientWidth + 2)
    faults.push('the picture scrolls');
  const texts = [...picture.querySelectorAll('text')].filter(node => node.checkVisibility());
  const labels = texts.map(node => {
    const {left, right, top, bottom, height} = node.getBoundingClientRect();
    return {node, left: left + 1, right: right - 1, top: top + height / 5, bottom: bottom - height / 5};
  });
  if (!labels.length) faults.push('no picture');
  const fields = [...picture.querySelectorAll('input')].map(node => node.getBoundingClientRect());
  labels.forEach((a, k) => {
    const say = text => faults.push(`"${a.node.textContent}" ${text}`), svg = a.node.ownerSVGElement;
    const frame = svg.getBoundingClientRect(), scale = frame.width / svg.viewBox.baseVal.width;
    if (a.node.getAttribute('font-size') * scale < smallest - 0.1) say(`is under ${smallest} px`);
    if (!within(a, frame)) say('is cut off');
    if (fields.some(field => meet(a, field))) say('is under a field');
    for (const b of labels.slice(0, k)) if (meet(a, b)) say(`covers "${b.node.textContent}"`);
  });
  for (const node of root.querySelectorAll('.mv-choice, .mf-field, .mf-controls button, .mf-options *')) {
    const isInSight = node.checkVisibility() && within(node.getBoundingClientRect(), whole);
    const mayFold = node.hidden || node.matches('.mf-controls button:not(.mf-main)');
    if (!isInSight && !mayFold) faults.push(`${node.ariaLabel} is out of sight`);
  }
  const headline = root.querySelector('.mf-text strong').getBoundingClientRect();
  const more = [...root.querySelectorAll('.mf-folds button')].find(node => node.textContent === 'More');
  if (!within(headline, root.querySelector('.mf-text').getBoundingClientRect()) && more.hidden)
    faults.push('the headline is cut off');
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
  return faults;
}"""

SWEEP = """(root, [smallest, most]) => {
  const inspect = INSPECT, faults = [], heights = new Set(), steps = Number(root.dataset.steps);
  const button = name =>
    [...root.querySelectorAll('button')].find(b => (b.ariaLabel ?? b.textContent) === name);
  if (root.dataset.mode !== 'watch') return inspect(root, smallest);
  for (let step = 0; step < steps; step++) {
    if (root.dataset.step !== String(step)) return [`stopped at step ${step}`];
    if (step % Math.ceil(steps / most) === 0 || step === steps - 1) {
      heights.add(root.offsetHeight);
      faults.push(...inspect(root, smallest).map(text => `step ${step}: ${text}`));
    }
    button(root.querySelector('.mf-asking') ? 'Show me' : 'Next step').click();
  }
  if (heights.size > 1) faults.push(`the height jumps: ${[...heights]}`);
  return faults;
}""".replace("INSPECT", INSPECT)


def faults_now(player, screen=LAPTOP):
    """Inspect the frame as it is."""
    return player.evaluate(INSPECT, screen.smallest_type)


def faults_of(player, screen=LAPTOP, most=40):
    """Step through the player, and inspect at most `most` of its steps."""
    player.scroll_into_view_if_needed()
    if screen.is_hall:
        player.get_by_role("button", name="Full screen").click()
        player.page.wait_for_function("document.fullscreenElement?.firstChild.style.transform")
    faults = player.evaluate(SWEEP, [screen.smallest_type, most])
    if screen.is_hall:
        player.page.evaluate("document.exitFullscreen()")
    return faults
