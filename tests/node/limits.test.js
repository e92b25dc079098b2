// Past each limit comes a refusal, from a process that may have little memory and little time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { cli, exampleRequest, root } from "../support.js";

const [zero, range, snowball] = ["callable-zero", "range-accrual", "snowball"].map(exampleRequest);
const simulated = (settings, request = range) => ({
  ...request,
  method: { kind: "monteCarlo", ...settings },
});
const century = {
  maturityDate: "2106-03-01",
  couponsPerYear: 12,
  coupons: [{ periods: 1200, spread: 0.02 }],
};
const factor = {
  alpha0: 0.01,
  alpha1: 0,
  gamma: 0.1,
  kappa: 1,
  theta: 1,
  sigma: 0.5,
  rho: 0,
  v0: 1,
};
const hjm = (count) => ({
  kind: "stochasticHjm",
  rateWeight: 0,
  varianceWeight: 1,
  factors: Array(count).fill(factor),
});
const daily = {
  ...zero,
  product: { ...zero.product, call: { firstDate: "2027-01-01", continuous: true } },
};

const tooMuch = {
  nesting: "[".repeat(1_000_000),
  "a life of centuries": { ...zero, product: { ...zero.product, maturityDate: "2199-01-01" } },
  paths: simulated({ paths: 100_000_000 }),
  "training paths": simulated({ trainingPaths: 1_000_000 }),
  "a dual bound": simulated({ dualBound: { outerPaths: 50_000, innerPaths: 50_000 } }),
  "simulated exercise dates": simulated({}, daily),
  "tree steps": { ...zero, method: { kind: "tree", stepsPerYear: 1_000_000 } },
  "HJM factors": { ...range, model: hjm(1000) },
  "HJM steps": simulated({ stepsPerYear: 1000, paths: 1_000_000 }, { ...zero, model: hjm(4) }),
  forwards: { ...snowball, model: range.model, product: { ...snowball.product, ...century } },
  "coupon states": {
    ...snowball,
    product: { ...snowball.product, ...century },
    method: { kind: "lattice", nodesPerDeviation: 32 },
  },
};

function refusal(command, input) {
  const capped = ["-c", 'ulimit -v 1000000; ulimit -t 20; exec "$0" "$1" -', cli, command];
  const { stderr, signal } = spawnSync("sh", capped, {
    input,
    encoding: "utf8",
    env: { RAYON_NUM_THREADS: "2" },
  });
  assert.equal(signal, null, stderr);
  return JSON.parse(stderr).code;
}

const skip = process.platform !== "linux";

for (const [name, request] of Object.entries(tooMuch)) {
  test(`too much is refused: ${name}`, { skip }, () => {
    const code = refusal("run", typeof request === "string" ? request : JSON.stringify(request));
    assert.match(code, /^(tooMuchWork|outOfRange|dateOutOfRange|wrongLength|invalidJson)$/);
  });
}

test("too large a file is refused", { skip }, () => {
  assert.equal(refusal("import", "1,2\n".repeat(15_000_000)), "fileTooLarge");
});

test("too large a request is refused for its size", () => {
  const { stderr } = spawnSync(cli, ["run", "-"], {
    input: `[${" ".repeat(65e6)}]`,
    encoding: "utf8",
  });
  assert.match(stderr, /too large: a request has at most 64 MB/);
});

test("too long a listing is counted before it is valued", { skip }, () => {
  const input = `Issue date,Maturity,Coupon\n${"2020-01-15,2030-01-15,5\n".repeat(100_001)}`;
  const capped = 'ulimit -v 1000000; exec "$0" portfolio - --market examples/callable-zero.json';
  const { stderr } = spawnSync("sh", ["-c", capped, cli], { input, cwd: root, encoding: "utf8" });
  const { code, field, max } = JSON.parse(stderr);
  assert.deepEqual([code, field, max], ["wrongLength", "bonds", 100_000]);
});
