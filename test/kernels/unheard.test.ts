import { expect, test } from 'vitest';
import { processOf } from '../../src/channel/clusters.js';
import { CHANNEL_NAMES, channelModel } from '../../src/channel/models.js';
import { unheardLaws } from '../../src/kernels/unheard.js';

const ORDERS = [0, 1, 2, 3, 4];
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
const lognormal = (mean, deviation) =>
  ORDERS.map((n) => Math.exp(n * mean + (n * deviation) ** 2 / 2));

/** E[G^n] = (1 + 1/m)…(1 + (n − 1)/m), and 1/m is log-normal. */
function nakagami(mean, deviation) {
  const [, a, b, c] = lognormal(-mean, deviation);
  return [1, 1, 1 + a, 1 + 3 * a + 2 * b, 1 + 6 * a + 11 * b + 6 * c];
}

/** The moments of own + decay·later. */
const onward = (own, decay, later) =>
  ORDERS.map((n) =>
    ORDERS.slice(0, n + 1).reduce(
      (sum, k) => sum + choose(n, k) * own[n - k] * decay[k] * later[k],
      0,
    ),
  );

function endless(own, decay) {
  const moments = [1, 0, 0, 0, 0];
  for (const n of ORDERS.slice(1)) moments[n] = onward(own, decay, moments)[n] / (1 - decay[n]);
  return moments;
}

function expectMoments({ values, masses }, exact, orders) {
  const total = masses.reduce((a, b) => a + b);
  for (const n of orders) {
    const moment = masses.reduce((sum, mass, i) => sum + mass * values[i] ** n, 0) / total;
    expect(Math.abs(moment / exact[n] - 1), `moment ${n}`).toBeLessThan(1e-3);
  }
}

const custom = (name, changes) => ({
  name,
  clusters: { ...channelModel('cm2').clusters, ...changes },
});
const MODELS = [
  ...CHANNEL_NAMES.filter((name) => /cm\d/.test(name)).map((name) => channelModel(name)),
  custom('dense rays', { rayRate: 100 }),
  custom('dense clusters', { clusterRate: 20 }),
  custom('sparse', { clusterRate: 0.001, rayRate: 0.001 }),
];

test.each(MODELS)('the tables of $name have the exact moments', (model) => {
  const process = processOf(model);
  const { kind, mean, deviation } = process.rayFading;
  const [first, second, share] = process.rayRates;
  const decay = (rate, ns) => ORDERS.map((n) => (rate * ns) / (rate * ns + n));
  const [a, b] = [first, second].map((rate) => decay(rate, process.rayDecayNs));
  const rays = endless(
    (kind === 'nakagami' ? nakagami : lognormal)(mean, deviation),
    ORDERS.map((n) => share * a[n] + (1 - share) * b[n]),
  );
  const cluster = lognormal(0, process.clusterNepers).map((moment, n) => moment * rays[n]);
  const clusterDecay = decay(process.clusterRate, process.clusterDecayNs);
  // The higher moments of 4a-cm9 come from values of m that one ray in 10⁷ has.
  const orders = model.name === '4a-cm9' ? [1, 2] : [1, 2, 3, 4];

  const laws = unheardLaws(process);
  expectMoments(laws.rays, rays, orders);
  let exact = process.meanClusters ? cluster : endless(cluster, clusterDecay);
  for (const table of laws.clusters) {
    expectMoments(table, exact, orders);
    exact = onward(cluster, clusterDecay, exact);
  }
});
