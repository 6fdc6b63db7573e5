// Decide where the panels stand in the room that the picture has. Nothing here touches the page.

/**
 * @typedef {{key: string, title: string, box: number[], smallestType: number, titleWidth: number,
 *            noteWidth: number}} PanelSize  As player_data.py writes it. `box` is x, y, width and height.
 * @typedef {{panel: PanelSize, scale: number, width: number, height: number, heading: number,
 *            hasTitle: boolean}} Placed  `height` includes the `heading`.
 * @typedef {{placed: Placed[], hidesMain: boolean}} Page  What one tab shows.
 * @typedef {{isStacked: boolean, fixed: Placed[], pages: Page[], hasTabs: boolean, height: number,
 *            cost: number}} Arrangement  `fixed` is the main panel, and any strip that always stands under it.
 * @typedef {{width: number, height: number, smallestType: number, largestScale: number}} Room
 */

const GAP_X = 18;
const GAP_Y = 4;
const TITLE_ROW = 22; // these three as in player.css
const NOTE_ROW = 16;
const TAB_ROW = 30;

/**
 * The size of a panel at a scale, or at the smallest scale that keeps its type legible.
 * @param {PanelSize} panel
 * @param {number} wanted
 * @param {Room} room
 * @param {number} mostWidth  That its heading may take.
 * @param {boolean} [hasTitle]  A tab can stand in for the title.
 * @returns {Placed}
 */
function place(panel, wanted, room, mostWidth, hasTitle = true) {
  const scale = Math.max(wanted, room.smallestType / panel.smallestType);
  const titleWidth = hasTitle ? panel.titleWidth : 0;
  const width = Math.ceil(Math.max(panel.box[2] * scale, Math.min(mostWidth, Math.max(titleWidth, panel.noteWidth))));
  const hasNoteRow = panel.noteWidth > 0 && (!titleWidth || titleWidth + 8 + panel.noteWidth > width);
  const heading = (titleWidth ? TITLE_ROW : 0) + (hasNoteRow ? NOTE_ROW : 0);
  return { panel, scale, width, height: Math.ceil(panel.box[3] * scale) + heading, heading, hasTitle };
}

/**
 * The height of panels that fill rows from left to right; infinite if one is too wide.
 * @param {Placed[]} placed
 * @param {number} width
 * @returns {number}
 */
function heightOf(placed, width) {
  let [top, left, row] = [0, 0, 0];
  for (const each of placed) {
    if (each.width > width) return Infinity;
    if (left + each.width > width) [top, left, row] = [top + row + GAP_Y, 0, 0];
    [left, row] = [left + each.width + GAP_X, Math.max(row, each.height)];
  }
  return top + row;
}

/**
 * The scales to try, from the largest down to the one at which every panel is at its smallest.
 * @param {Room} room
 * @returns {number[]}
 */
function scalesIn(room) {
  return Array.from({ length: Math.ceil((room.largestScale - 0.6) / 0.025) }, (_, k) => room.largestScale - k * 0.025);
}

/**
 * Place panels as large as they can be within a width and a height. Gives nothing if they do not fit.
 * @param {PanelSize[]} panels
 * @param {number} width
 * @param {number} height
 * @param {Room} room
 * @param {boolean} underTab
 * @returns {?Placed[]}
 */
function fill(panels, width, height, room, underTab) {
  for (const scale of scalesIn(room)) {
    const placed = panels.map((panel, k) => place(panel, scale, room, width, k > 0 || !underTab));
    if (heightOf(placed, width) <= height) return placed;
  }
  return null;
}

/**
 * One way to arrange the panels: the main one at this scale, and the others beside it or below it.
 * @param {PanelSize[]} panels  In order of priority.
 * @param {Room} room
 * @param {number} scale
 * @param {boolean} isStacked
 * @returns {Arrangement}
 */
function arrangeAt([first, ...others], room, scale, isStacked) {
  const main = place(first, scale, room, isStacked ? room.width : room.width / 2);
  const fixed = [main];
  for (const panel of isStacked ? [] : others.slice(1).reverse()) {
    const strip = fill([panel], main.width, room.height - heightOf(fixed, main.width) - GAP_Y, { ...room, largestScale: scale }, false);
    if (!strip || panel.box[2] < 2 * panel.box[3]) continue;
    fixed.push(...strip);
    others = others.filter((other) => other !== panel);
  }
  const fixedHeight = heightOf(fixed, main.width);
  const width = isStacked ? room.width : room.width - main.width - GAP_X;
  const height = isStacked ? room.height - fixedHeight - GAP_Y : room.height;
  const alike = { ...room, largestScale: Math.max(scale, 1) }; // no panel gets larger type than the main one

  const together = others.length ? fill(others, width, height, alike, false) : [];
  /** @type {Page[]} */
  const pages = together?.length ? [{ placed: together, hidesMain: false }] : [];
  for (const panel of together ? [] : others) {
    const inSlot = (/** @type {PanelSize[]} */ panels) => fill(panels, width, height - TAB_ROW, alike, true);
    const joins = (/** @type {Page} */ page) => !page.hidesMain && inSlot([...page.placed.map((each) => each.panel), panel]);
    const shared = pages.find(joins);
    const placed = shared ? joins(shared) : inSlot([panel]);
    if (shared) shared.placed = placed;
    else if (placed) pages.push({ placed, hidesMain: false });
    else {
      const alone = fill([panel], room.width, room.height - TAB_ROW, alike, true);
      pages.push({ placed: alone ?? [place(panel, 0, room, room.width, false)], hidesMain: true });
    }
  }
  const hasTabs = !together;
  const tabs = hasTabs ? TAB_ROW : 0;
  const heights = pages.map(({ placed, hidesMain }) => {
    const own = tabs + heightOf(placed, hidesMain ? Infinity : width);
    return isStacked && !hidesMain ? fixedHeight + GAP_Y + own : own;
  });
  const least = fixedHeight + (isStacked && hasTabs ? GAP_Y + tabs : 0);
  const needed = Math.max(least, ...heights);
  const overflow = Math.max(0, least - room.height) + Math.max(0, main.width - room.width) + (!isStacked && pages.length && width < 150 ? 999 : 0);
  // Large type counts, and so does seeing more at once. The main panel should never have to give way.
  const slotScale = Math.min(main.scale, ...pages.map((page) => page.placed[0].scale));
  const hiding = pages.filter((page) => page.hidesMain).length;
  const cost = overflow + 2 * hiding + 0.15 * pages.length - main.scale - 0.5 * slotScale;
  return { isStacked, fixed, pages, hasTabs, height: Math.min(needed, room.height), cost };
}

/**
 * The best arrangement of one layout's panels.
 * @param {PanelSize[]} panels
 * @param {Room} room
 * @returns {Arrangement}
 */
function arrange(panels, room) {
  const options = [false, true].flatMap((isStacked) => scalesIn(room).map((scale) => arrangeAt(panels, room, scale, isStacked)));
  return options.reduce((best, option) => (option.cost < best.cost - 1e-9 ? option : best));
}
