import type { Chain } from '../../chain/chain.js';
import { symbolsPerBlock } from '../../core/code.js';
import { messageOf } from '../../core/errors.js';
import { createRandom } from '../../core/random.js';
import { pulseDiagram } from '../../plot/index.js';
import { byId, pictureWidth, setText, showSvg } from './dom.js';
import { responsePicture, slotPicture } from './pictures.js';
import { sendBlocks, type Transmission } from './transmission.js';

const SLOT_PIXELS = 18;

/** A heading for each block, with the symbols that it carries. */
function headings({ code }: Chain, verb: string, symbols: readonly number[]): string[] {
  const each = symbolsPerBlock(code);
  const words = Array.from(
    { length: symbols.length / each },
    (_, i) => `${verb} ${symbols.slice(i * each, (i + 1) * each).join(', ')}`,
  );
  return code.differential ? ['reference', ...words] : words;
}

function showDecision(label: string, { sent, decided }: Transmission): void {
  const errors = sent.filter((symbol, i) => symbol !== decided[i]).length;
  const verdict = errors === 0 ? 'No error.' : `${errors} of ${sent.length} wrong.`;
  setText(
    'decision',
    `${label}: sent ${sent.join(', ')}; decided ${decided.join(', ')}. ${verdict}`,
  );
  byId('decision').className = errors === 0 ? 'right' : 'wrong';
}

/** Shows one transmission. The same `draw` keeps its channel and its noise as the SNR moves. */
export async function showTransmission(chain: Chain, label: string, draw: number): Promise<void> {
  const snrDb = byId<HTMLInputElement>('level').valueAsNumber;
  setText('level-text', `${snrDb} dB`);
  const width = pictureWidth('decision');
  try {
    const random = createRandom(chain.settings.seed, 'playground', draw);
    const sample = sendBlocks(chain, snrDb, width / SLOT_PIXELS, random);
    const labels = headings(chain, 'sent', sample.sent);
    const pictures = {
      pulses: await pulseDiagram(chain.code, sample.blocks, { labels, width }),
      response: await responsePicture(chain, sample, width),
      slots: await slotPicture(chain, sample, headings(chain, 'decided', sample.decided), width),
    };
    for (const [id, svg] of Object.entries(pictures)) showSvg(id, svg);
    const energies = sample.captured.map((energy, p) => `${energy.toPrecision(2)} from Tx ${p}`);
    const collected = `It listens in the shaded times, and of a unit pulse collects ${energies.join(', ')}.`;
    setText('captured', `The rays that reach the first receive antenna. ${collected}`);
    showDecision(label, sample);
    byId('steps').hidden = false;
  } catch (error) {
    setText('decision', messageOf(error));
    byId('decision').className = '';
    byId('steps').hidden = true;
  }
}
