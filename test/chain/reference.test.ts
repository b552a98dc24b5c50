import { expect, test } from 'vitest';
import { pointOf } from '../agree.js';

// From an independent implementation in numpy. Each is good to about 4%, and ours is run to 3%.
test.each([
  [{ code: 'unitary', tx: 1, ppm: 8, fingers: 4, snr: 25 }, 0.0375],
  [{ code: 'unitary', tx: 2, ppm: 4, fingers: 6, snr: 22 }, 0.0244],
  [{ code: 'unitary', tx: 4, ppm: 8, fingers: 4, snr: 22 }, 0.0156],
  [{ code: 'unitary', tx: 2, ppm: 4, fingers: 6, decoder: 'simplified', snr: 22 }, 0.0261],
  [{ code: 'unitary', tx: 2, ppm: 4, fingers: 6, decoder: 'glrt', snr: 20 }, 0.0239],
  [{ code: 'unitary', tx: 3, rx: 3, ppm: 2, fingers: 5, snr: 18 }, 0.00178],
  [{ code: 'scalable', tx: 2, ppm: 2, theta: 1, window: 1, snr: 24 }, 0.0164],
  [{ code: 'scalable', tx: 2, ppm: 3, theta: 2, window: 5, snr: 19 }, 0.0254],
  [{ code: 'scalable', tx: 2, ppm: 3, theta: 2, window: 5, decoder: 'glrt', snr: 18 }, 0.0271],
  [{ code: 'unitary', tx: 2, rx: 2, ppm: 2, fingers: 5, decoder: 'joint', snr: 20 }, 0.00516],
  [{ code: 'unitary', tx: 4, ppm: 8, fingers: 4, decoder: 'joint', snr: 21 }, 0.0115],
  [{ code: 'scalable', ppm: 3, theta: 2, window: 5, carry: false, snr: 21 }, 0.00508],
  [{ code: 'scalable', ppm: 4, theta: 2, fingers: 1, carry: false, snr: 30 }, 0.00206],
  [{ code: 'energy', tx: 1, ppm: 4, window: 5, snr: 22 }, 0.0101],
  [{ code: 'energy', tx: 2, ppm: 4, window: 5, snr: 22 }, 0.0164],
  [{ code: 'energy', tx: 2, ppm: 4, window: 5, codebook: 'baseline', snr: 22 }, 0.0264],
  [{ code: 'energy', tx: 3, ppm: 8, window: 5, snr: 21 }, 0.0128],
  [{ code: 'rate-one', tx: 1, ppm: 2, fingers: 15, snr: 16 }, 0.031],
  [{ code: 'rate-one', tx: 2, ppm: 2, fingers: 15, snr: 15 }, 0.0245],
  [{ code: 'rate-one', tx: 2, ppm: 4, fingers: 5, slot: 0.5, snr: 15 }, 0.00828],
  [{ tx: 1, ppm: 2, fingers: 45, estimate: 'bound', snr: 25 }, 0.0019],
])('on CM2, %j is within 8 per cent of %s', async (scenario, ser) => {
  const point = await pointOf({ ...scenario, channel: 'cm2', precision: 0.03 });
  expect(Math.abs(point.ser / ser - 1)).toBeLessThan(0.08);
});
