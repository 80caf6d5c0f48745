import { allIds, beans, edgesAt, isInactive, neighboursOf, profiles, search } from './data.js';
import { byId, markBeans } from './dom.js';
import { draw, highlight, type Layout } from './drawing.js';
import { showDetails, showList } from './panels.js';
import { fit, followPointer, reveal, zoom } from './viewport.js';

/** More beans than this cannot be read at once, so the page opens on the neighbours of one. */
const READABLE_BEANS = 40;

const searchBox = byId('search') as HTMLInputElement;
let isWhole = beans.length <= READABLE_BEANS;
let selected: number | undefined;
let found = allIds;
let layout: Layout;

const busiest = (): number => allIds.reduce((best, id) => (edgesAt[id]!.length > edgesAt[best]!.length ? id : best));

function redraw(): void {
  const ids = isWhole ? allIds : neighboursOf((selected ??= busiest()));
  layout = draw(ids);
  fit(layout);
  byId('shown').textContent = isWhole ? '' : `${ids.length} of ${beans.length} beans`;
  byId('whole').ariaPressed = String(isWhole);
  byId('near').ariaPressed = String(!isWhole);
}

function mark(): void {
  // Neighbours are there to be read, whatever search led to them.
  highlight(selected, new Set(isWhole ? found : allIds));
  markBeans(byId('list'), 'selected', (id) => id === selected);
}

function showSelected(): void {
  if (selected !== undefined) reveal(layout.centreOf(selected));
  showDetails(selected);
  mark();
  byId('list').querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
}

function select(id: number): void {
  selected = id;
  if (!isWhole) redraw();
  showSelected();
}

function setWhole(whole: boolean): void {
  isWhole = whole || beans.length === 0;
  redraw();
  showSelected();
}

function filter(): void {
  found = search(searchBox.value);
  byId('found').textContent = searchBox.value.trim() ? `${found.length} of ${beans.length} match` : '';
  showList(found);
  mark();
}

document.addEventListener('click', ({ target }) => {
  const id = (target as Element).closest<HTMLElement>('[data-bean]')?.dataset.bean;
  if (id !== undefined) select(Number(id));
});
searchBox.addEventListener('input', filter);
searchBox.addEventListener('keydown', ({ key }) => {
  const best = found.find((id) => beans[id]!.name === searchBox.value.trim()) ?? found[0];
  if (key === 'Enter' && best !== undefined) select(best);
});
byId('whole').addEventListener('click', () => setWhole(true));
byId('near').addEventListener('click', () => setWhole(false));
byId('in').addEventListener('click', () => zoom(1.4));
byId('out').addEventListener('click', () => zoom(1 / 1.4));
byId('fit').addEventListener('click', () => fit(layout));
followPointer();

const inactive = allIds.filter(isInactive).length;
byId('summary').textContent =
  `${beans.length - inactive} active, ${inactive} inactive\nProfiles: ${profiles.join(', ')}`;
filter();
setWhole(isWhole);
