import type { PreparedCurve } from '../../chain/prepare/curves.js';
import { CHANNEL_NAMES } from '../../channel/models.js';
import { FAMILIES } from '../../codes/table.js';
import { rateOf } from '../../core/code.js';
import { styleOf } from '../../plot/style.js';
import { FIELDS } from '../../scenario/fields.js';
import { type Choice, DEFAULTS } from '../../scenario/scenario.js';
import { CODE_NAMES, decoderNames } from './check.js';
import { byId, element, setText } from './dom.js';
import {
  CURVE_FIELDS,
  choicesOf,
  type FieldName,
  labelOf,
  RUN_FIELDS,
  SECTIONS,
} from './fields.js';
import { fileNames } from './files.js';
import { type Draft, LONGEST_VALUE, MOST_CURVES, type State } from './state.js';

type Control = HTMLInputElement | HTMLSelectElement;
type OnEdit = (field: FieldName, text: string, isMenu: boolean) => void;

const PARTS: readonly string[] = ['code', 'decoder', 'channel'];
const PULSED: readonly string[] = ['fingers', 'window', 'slot'];
const OPEN_SECTIONS = ['Code', 'Receiver', 'Channel'];
const FILE_SECTION = 'Channel file';
const OPTION_TEXTS: Readonly<Record<string, string>> = { '': 'default', true: 'yes', false: 'no' };

function controlOf(field: FieldName, onEdit: OnEdit): HTMLElement {
  const isMenu = PARTS.includes(field) || choicesOf(field) !== undefined;
  const control: Control = isMenu
    ? element('select')
    : element('input', { maxLength: LONGEST_VALUE, autocomplete: 'off', spellcheck: false });
  const { help, allowed, numeric } = FIELDS[field];
  Object.assign(control, { id: field, title: numeric ? `${help}; ${allowed}` : help });
  control.addEventListener('input', () => onEdit(field, control.value, isMenu));
  return element('div', {}, element('label', { htmlFor: field }, labelOf(field)), control);
}

/** Makes every control once, so that the focus stays where it is while the settings change. */
export function buildForm(onEdit: OnEdit): void {
  const controls = (fields: readonly FieldName[]): HTMLElement[] =>
    fields.map((field) => controlOf(field, onEdit));
  byId('sections').append(
    ...SECTIONS.map(({ title, fields }) =>
      element(
        'details',
        { open: OPEN_SECTIONS.includes(title) },
        element('summary', {}, title),
        element('div', { className: 'fields' }, ...controls(fields)),
      ),
    ),
  );
  byId('channel').closest('details')?.append(byId('file-row'));
  byId('run-fields').append(...controls(RUN_FIELDS));
}

function fillMenu(menu: HTMLSelectElement, names: readonly string[], value: string): void {
  const offered = names.includes(value) ? names : [...names, value];
  if (JSON.stringify(Array.from(menu.options, (one) => one.value)) !== JSON.stringify(offered)) {
    const textOf = (name: string): string =>
      Object.hasOwn(OPTION_TEXTS, name) ? OPTION_TEXTS[name] : name;
    menu.replaceChildren(
      ...offered.map((name) => element('option', { value: name }, textOf(name))),
    );
  }
  menu.value = value;
}

function namesFor(field: FieldName, menu: HTMLSelectElement, prepared?: PreparedCurve): string[] {
  if (field === 'code') return CODE_NAMES;
  if (field === 'channel') return [...CHANNEL_NAMES, ...fileNames()];
  if (field !== 'decoder') return ['', ...(choicesOf(field) ?? [])];
  return prepared ? decoderNames(prepared.chain) : Array.from(menu.options, (one) => one.value);
}

function showField(field: FieldName, draft: Draft, prepared?: PreparedCurve): void {
  const control = byId<Control>(field);
  const settings: Choice | undefined = prepared?.chain.settings;
  const { list } = FIELDS[field];
  const usual = field === 'snr' ? DEFAULTS.snr : (settings?.[field] ?? list?.silent);
  if (control instanceof HTMLSelectElement) {
    const names = namesFor(field, control, prepared);
    const shown = PARTS.includes(field) ? String(usual ?? (control.value || names[0]) ?? '') : '';
    fillMenu(control, names, draft[field] ?? shown);
  } else {
    // What is being typed is left alone, spaces and all.
    if (control.value.trim() !== (draft[field] ?? '')) control.value = draft[field] ?? '';
    const spacing = field === 'fingerSpacing' ? prepared?.fingerSpacing : undefined;
    const fallback = typeof list?.absent === 'string' ? list.absent : '–';
    if (prepared) control.placeholder = String(usual ?? spacing ?? fallback);
  }
  const useless =
    prepared?.unused[field] || (prepared?.chain.code.complex && PULSED.includes(field));
  const box = control.parentElement as HTMLElement;
  if (prepared || draft[field]) box.hidden = Boolean(useless) && !draft[field];
}

/** A file that cannot be read as it is needs its settings most, so they show while it fails. */
function showSections(draft: Draft, isValid: boolean): void {
  for (const [i, { title, fields }] of SECTIONS.entries()) {
    const section = byId('sections').children[i] as HTMLDetailsElement;
    const boxes = fields.map((field) => byId(field).parentElement as HTMLElement);
    if (title === FILE_SECTION && !isValid) {
      const isFile = fileNames().includes(draft.channel ?? '');
      for (const [k, box] of boxes.entries()) box.hidden = !isFile && !draft[fields[k]];
      if (isFile && !section.open) {
        section.open = true;
        section.scrollIntoView({ block: 'nearest' });
      }
    }
    section.hidden = boxes.every((box) => box.hidden);
    if (!OPEN_SECTIONS.includes(title) && fields.some((field) => draft[field])) section.open = true;
  }
}

/** Shows a draft. `prepared` gives its defaults and the fields it has use for, if it is valid. */
export function showFields(draft: Draft, prepared?: PreparedCurve, faulty?: string): void {
  for (const field of [...CURVE_FIELDS, ...RUN_FIELDS]) {
    showField(field, draft, prepared);
    byId(field).setAttribute('aria-invalid', String(field === faulty));
  }
  showSections(draft, prepared !== undefined);
  const family = FAMILIES.find(({ name }) => name === draft.code) ?? FAMILIES[0];
  const code = prepared?.chain.code;
  const size = code && `${code.size} codewords, ${Number(rateOf(code).toFixed(3))} bits a duration`;
  setText('summary', size ? `${family.name}: ${family.summary}. ${size}.` : '');
}

export function showCurves({ curves }: State, labels: readonly string[], selected: number): void {
  const list = byId('curves');
  while (list.children.length > curves.length) list.lastElementChild?.remove();
  for (let i = list.children.length; i < curves.length; i++) {
    const radio = element('input', { type: 'radio', name: 'curve', value: String(i) });
    const row = element('label', { className: 'curve' }, radio, element('span'));
    row.style.color = styleOf(i).colour;
    list.append(row);
  }
  for (const [i, row] of [...list.children].entries()) {
    (row.children[0] as HTMLInputElement).checked = i === selected;
    row.children[1].textContent = labels[i];
  }
  byId<HTMLButtonElement>('add').disabled = curves.length >= MOST_CURVES;
  byId<HTMLButtonElement>('remove').disabled = curves.length === 1;
}
