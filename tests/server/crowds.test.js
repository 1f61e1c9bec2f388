// Uploads can neither starve the server nor swamp it.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';

import { eventually } from '../support/eventually.js';
import { ask, beginUpload, multipart, postShare, serverFor } from '../support/server.js';
import { modelFor } from '../support/stores.js';

const from = (address) => ({ 'X-Forwarded-For': address });

test('a hundred stalled uploads from one address keep nobody else out, and are dropped', async (t) => {
  const server = await serverFor(t, { args: ['--trust-proxy'] });
  const answers = [];
  // These are all one customer's.
  for (let n = 0; n < 100; n++)
    beginUpload(server, modelFor(1), from(`2001:db8::${n}:1`)).answer.then(({ status }) =>
      answers.push(status),
    );
  await eventually(() => assert.ok(answers.length >= 36));
  assert.equal(
    (await postShare(server, { 'a.mdl': modelFor(1) }, '', from('192.0.2.1'))).status,
    201,
  );
  await eventually(() => assert.equal(answers.length, 100));
  assert.deepEqual(answers.sort(), [...Array(64).fill(408), ...Array(36).fill(429)]);
  assert.equal(
    (await postShare(server, { 'a.mdl': modelFor(1) }, '', from('2001:db8::1'))).status,
    201,
  );
});

test("one address's long queue does not come before another's upload", async (t) => {
  const server = await serverFor(t, { args: ['--trust-proxy'] });
  let done = 0;
  const post = (address) => postShare(server, { 'a.mdl': modelFor(1) }, '', from(address));
  const many = Array.from({ length: 60 }, () => post('192.0.2.1').then(() => done++));
  await Promise.race(many);
  await post('192.0.2.2');
  assert.ok(done < 40, `${done} of 60 came first`);
  await Promise.all(many);
});

test(
  'fifty uploads of 15 MB at once stay under 500 MB',
  { skip: !existsSync('/proc/self/status') && 'there is no /proc to tell the peak' },
  async (t) => {
    const server = await serverFor(t);
    const model = modelFor(1, 15 << 20);
    const upload = (n) => {
      model.writeUInt32LE(n, model.length - 4);
      const { body, headers } = multipart(model);
      return ask(`${server.url}api/shares`, { method: 'POST', headers }, body);
    };
    const answers = await Promise.all(Array.from({ length: 50 }, (_, n) => upload(n)));
    assert.deepEqual(new Set(answers.map(({ status }) => status)), new Set([201]));
    assert.equal(new Set(answers.map(({ body }) => JSON.parse(body).id)).size, 50);
    const peak = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`))[1] * 1024;
    t.diagnostic(`the peak was ${Math.round(peak / 1e6)} MB`);
    assert.ok(peak < 500e6);
  },
);

test('an upload that states no length, or ends too soon, is refused in words', async (t) => {
  const server = await serverFor(t, { args: ['--max-upload', '0.1'] });
  const send = async (body) => {
    const headers = {
      'Content-Type': multipart(body).headers['Content-Type'],
      'Transfer-Encoding': 'chunked',
    };
    return (await ask(`${server.url}api/shares`, { method: 'POST', headers }, body)).status;
  };
  const { body } = multipart(modelFor(1));
  assert.equal(await send(multipart(modelFor(1, 200_000)).body), 413);
  for (const length of [0, 3, 30, 200, body.length - 12])
    assert.equal(await send(body.subarray(0, length)), 400, `cut at ${length}`);
  assert.equal(await send(body), 201);
});
