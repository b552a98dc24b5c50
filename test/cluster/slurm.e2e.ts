// A real one-node Slurm on loopback. It needs root, and Debian's slurm-wlm and munge.
import { existsSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectSameRates } from '../agree.js';
import { workspace } from '../cli/run.js';

const { at, folder, read, shell, write } = workspace();
const host = hostname().split('.')[0];
const SCRIPT = resolve('docs/slurm.sbatch');
// Without this file, Slurm's commands would look for a controller in DNS.
const slurm = (script, extra = {}) => shell(script, { SLURM_CONF: at('slurm.conf'), ...extra });
const pointsOf = (json) => JSON.parse(json).curves[0].points;

beforeAll(() => {
  write(
    'slurm.conf',
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
AuthInfo=cred_expire=5
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES State=UP
`,
  );
  slurm(`mkdir state spool
    install -d -o munge -g munge /run/munge
    munge -n >/dev/null 2>&1 || { runuser -u munge -- munged; cp /run/munge/munged.pid munged.pid; }
    slurmctld >/dev/null 2>&1; slurmd >/dev/null 2>&1`);
});

afterAll(() =>
  slurm('scontrol shutdown; sleep 2; [ ! -f munged.pid ] || kill "$(cat munged.pid)"'),
);

test('the shards of a job array merge to the result of a single run', () => {
  const flags = '--snr 20,30 --precision 0.03';
  slurm(`sbatch --wait --array=0-3 "${SCRIPT}" ${flags}`);
  const merged = shell('ppm-stc merge shard-*.json --json');
  expect(JSON.parse(merged).merged).toEqual({ count: 4, missing: [] });
  const single = pointsOf(shell(`ppm-stc simulate ${flags} --seed 2 --json`));
  for (const [i, point] of pointsOf(merged).entries()) expectSameRates(point, single[i]);
});

test('a task that is requeued goes on from its checkpoint', async () => {
  const flags = '--snr 20 --precision 0.0001';
  const job = slurm(`sbatch --parsable --array=5 "${SCRIPT}" ${flags}`, { SHARDS: '8' }).trim();
  const saved = () => (existsSync(at('shard-5.json')) ? pointsOf(read('shard-5.json'))[0] : {});
  await expect.poll(() => saved().symbols).toBeGreaterThan(3e6);
  slurm(`scontrol requeue ${job}_5`);
  await expect.poll(() => saved().stop).toBe('aborted');
  const { symbols } = saved();
  await expect.poll(() => saved().stop, { interval: 10 }).toBe('running');
  expect(saved().symbols).toBeGreaterThanOrEqual(symbols);
  expect(JSON.parse(read('shard-5.json')).shard).toEqual({ index: 5, count: 8 });
  slurm(`scancel ${job}`);
  await expect.poll(() => slurm('squeue --noheader')).toBe('');
});

test.each([
  ['0-15:4', 4, 1],
  ['0-3', 2, 2],
  ['1-4', 4, 0],
])('after --array=%s, task %i alone runs its own shard again', (array, task, index) => {
  slurm('rm -f shard-*');
  const submit = (tasks) =>
    slurm(`sbatch --wait --array=${tasks} "${SCRIPT}" --channel awgn --snr 0 --precision 0.3`);
  submit(array);
  const name = `shard-${task}.json`;
  const first = read(name);
  expect(JSON.parse(first).shard).toEqual({ index, count: 4 });
  // Slurm's own %a names the log.
  expect(read(`shard-${task}.log`)).toContain(`shard ${index} of 4`);
  rmSync(at(name));
  submit(task);
  expect(read(name)).toBe(first);
  expect(JSON.parse(shell('ppm-stc merge shard-*.json --json')).merged.missing).toEqual([]);
});

test('the SIGUSR1 that comes before a time limit saves the run', async () => {
  slurm('rm -f shard-*');
  const job = slurm(`sbatch --parsable --array=0 "${SCRIPT}" --snr 20 --precision 0.0001`).trim();
  await expect.poll(() => existsSync(at('shard-0.json'))).toBe(true);
  slurm(`scancel --batch --signal=USR1 ${job}`);
  await expect.poll(() => slurm('squeue --noheader')).toBe('');
  expect(pointsOf(read('shard-0.json'))[0].stop).toBe('aborted');
});
