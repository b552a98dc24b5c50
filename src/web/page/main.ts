import type { PreparedCurve } from '../../chain/prepare/curves.js';
import { InputError, messageOf } from '../../core/errors.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { checkCurve, dropMisfits, labelsOf } from './check.js';
import { byId, coalesced, setText } from './dom.js';
import { type FieldName, isRunField } from './fields.js';
import { keepFile } from './files.js';
import { buildForm, showCurves, showFields } from './form.js';
import { saveResult, showRates, showStatus } from './rates.js';
import { Runner } from './runner.js';
import { commandOf, typescriptOf } from './snippets.js';
import { setField, stateFromHash, stateToHash } from './state.js';
import { showTransmission } from './walkthrough.js';

/** The page waits this long for typing or resizing to end. */
const PAUSE_MS = 350;

let { state, ignored } = stateFromHash(location.hash);
let selected = state.curves.length - 1;
/** The curves as last checked. Empty while one of them is wrong. */
let checked: PreparedCurve[] = [];
let draws = 0;
let typing: ReturnType<typeof setTimeout> | undefined;
let resizing: typeof typing;

const redrawRates = coalesced(() => showRates(runner.result), 150);
const redrawTransmission = coalesced(async () => {
  if (checked[selected]) {
    await showTransmission(checked[selected].chain, labelsOf(checked)[selected], draws);
  }
}, 0);
const runner: Runner = new Runner(() => {
  showStatus(runner);
  void redrawRates();
});

function showProblem(curve: number, error: unknown): void {
  const shared = error instanceof InputError && isRunField(error.field);
  setText('problem', `${shared ? '' : `Curve ${curve + 1}: `}${messageOf(error)}`);
  runner.stop();
}

function showSnrName({ noise }: CurveSettings): void {
  const text = noise === 'poisson' ? 'Photons a bit' : 'Eb/N0';
  setText('level-name', text);
  document.querySelector('[for="snr"]')?.replaceChildren(`${text} (dB)`);
}

/** Checks the settings, and brings every part of the page in line with them. */
const refresh = coalesced(async () => {
  const outcomes = await Promise.allSettled(state.curves.map((c) => checkCurve(c, state.run)));
  const valid = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? outcome.value : [],
  );
  const labels = labelsOf(valid);
  const names = outcomes.map((outcome, i) =>
    outcome.status === 'fulfilled' ? labels[valid.indexOf(outcome.value)] : `Curve ${i + 1}`,
  );
  showCurves(state, names, selected);
  const own = outcomes[selected];
  const draft = { ...state.curves[selected], ...state.run };
  if (own.status === 'fulfilled') showFields(draft, own.value);
  else showFields(draft, undefined, own.reason?.field);

  const wrong = outcomes.find((outcome) => outcome.status === 'rejected');
  checked = wrong ? [] : valid;
  for (const id of ['rates', 'transmission', 'reproduce']) byId(id).inert = Boolean(wrong);
  if (wrong) return showProblem(outcomes.indexOf(wrong), wrong.reason);

  setText('problem', ignored.length > 0 ? `Left out of this link: ${ignored.join(', ')}` : '');
  history.replaceState(null, '', stateToHash(state));
  showSnrName(valid[selected].chain.settings);
  const settings = valid.map(({ job }) => job.settings);
  setText('command', commandOf(state, settings, labels));
  setText('typescript', typescriptOf(state, settings));
  setText('link', location.href);
  setText('copied', '');
  runner.want(settings, labels);
  await redrawTransmission();
}, 0);

async function edit(field: FieldName, text: string, isMenu: boolean): Promise<void> {
  const draft = isRunField(field) ? state.run : state.curves[selected];
  setField(draft, field, text);
  ignored = [];
  if (field === 'fingers') delete draft.window;
  if (field === 'window') delete draft.fingers;
  if (isMenu) await dropMisfits(draft, field);
  clearTimeout(typing);
  typing = setTimeout(refresh, isMenu ? 0 : PAUSE_MS);
}

/** A dropped file becomes the channel of the selected curve, and stays in the menu for others. */
async function useFiles(files: ArrayLike<File>): Promise<void> {
  try {
    const names = await Promise.all(Array.from(files, keepFile));
    if (names.length > 0) await edit('channel', names[0], true);
  } catch (error) {
    setText('problem', messageOf(error));
  }
}

function select(curve: number): void {
  selected = curve;
  void refresh();
}

async function copy(id: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(byId(id).textContent ?? '');
    setText('copied', `Copied the ${id}.`);
  } catch {
    // Browsers keep the clipboard from a page that is served without TLS.
    getSelection()?.selectAllChildren(byId(id));
    setText('copied', 'Selected; copy it with your keyboard.');
  }
}

function on(id: string, event: string, act: (value: string) => unknown): void {
  byId(id).addEventListener(event, ({ target }) => act((target as HTMLInputElement).value));
}

buildForm(edit);
on('curves', 'change', (value) => select(Number(value)));
on('add', 'click', () => select(state.curves.push({ ...state.curves[selected] }) - 1));
on('remove', 'click', () => {
  if (state.curves.length > 1) state.curves.splice(selected, 1);
  select(Math.min(selected, state.curves.length - 1));
});
on('run', 'click', () => (runner.running ? runner.stop() : runner.start()));
on('rate', 'change', redrawRates);
on('numbers', 'toggle', redrawRates);
on('target', 'input', redrawRates);
on('downloads', 'click', (extension) => extension && saveResult(runner.result, extension));
on('level', 'input', redrawTransmission);
on('again', 'click', () => {
  draws++;
  void redrawTransmission();
});
on('reproduce', 'click', (id) => id && copy(id));
on('file', 'change', async () => {
  const input = byId<HTMLInputElement>('file');
  await useFiles(input.files ?? []);
  // Or the same file, changed meanwhile, could not be chosen again.
  input.value = '';
});
for (const kind of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', kind === 'dragover');
    if (kind === 'drop') void useFiles(event.dataTransfer.files);
  });
}
addEventListener('resize', () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => Promise.all([redrawRates(), redrawTransmission()]), PAUSE_MS);
});
addEventListener('hashchange', () => {
  ({ state, ignored } = stateFromHash(location.hash));
  select(state.curves.length - 1);
});
void refresh();
