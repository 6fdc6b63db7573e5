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

SWEEP = """(root, [smallest, most]) => {
  const faults = [], heights = new Set(), steps = Number(root.dataset.steps);
  const button = name =>
    [...root.querySelectorAll('button')].find(b => (b.ariaLabel ?? b.textContent) === name);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const within = (a, b) =>
    a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  for (let step = 0; step < steps; step++) {
    if (root.dataset.step !== String(step)) return [`stopped at step ${step}`];
    const fault = text => faults.push(`step ${step}: ${text}`), isAsking = root.querySelector('.mf-asking');
    if (step % Math.ceil(steps / most) === 0 || step === steps - 1) {
      const picture = root.querySelector('.mf-picture'), whole = root.getBoundingClientRect();
      heights.add(root.offsetHeight);
      if (whole.height > innerHeight + 1) fault('the player is taller than the window');
      if (picture.scrollHeight > picture.clientHeight + 2 || picture.scrollWidth > picture.clientWidth + 2)
        fault('the picture scrolls');
      const texts = [...picture.querySelectorAll('text')].filter(node => node.checkVisibility());
      const labels = texts.map(node => {
        const {left, right, top, bottom, height} = node.getBoundingClientRect();
        return {node, left: left + 1, right: right - 1, top: top + height / 5, bottom: bottom - height / 5};
      });
      if (!labels.length) fault('no picture');
      labels.forEach((a, k) => {
        const say = text => fault(`"${a.node.textContent}" ${text}`), svg = a.node.ownerSVGElement;
        const frame = svg.getBoundingClientRect(), scale = frame.width / svg.viewBox.baseVal.width;
        if (a.node.getAttribute('font-size') * scale < smallest - 0.1) say(`is under ${smallest} px`);
        if (!within(a, frame)) say('is cut off');
        for (const b of labels.slice(0, k)) if (meet(a, b)) say(`covers "${b.node.textContent}"`);
      });
      for (const node of root.querySelectorAll('.mv-choice, .mf-controls button, .mf-options button')) {
        const isInSight = node.checkVisibility() && within(node.getBoundingClientRect(), whole);
        const mayFold = node.matches('.mf-controls *:not(.mf-main)');
        if (!isInSight && !mayFold) fault(`${node.ariaLabel} is out of sight`);
      }
      const headline = root.querySelector('.mf-text strong').getBoundingClientRect();
      if (!within(headline, root.querySelector('.mf-text').getBoundingClientRect()) && button('More').hidden)
        fault('the headline is cut off');
    }
    button(isAsking ? 'Show me' : 'Next step').click();
  }
  if (heights.size > 1) faults.push(`the height jumps: ${[...heights]}`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
  return faults;
}"""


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
