// Usage: node speed.js MODULE. Prints nanoseconds for each operation, in the module and with BigInt.
const wasm = new WebAssembly.Instance(new WebAssembly.Module(require("fs").readFileSync(process.argv[2]))).exports;

function text(s) {
  const value = wasm.text(s.length);
  Buffer.from(s).forEach((byte, i) => wasm.setByte(value, i, byte));
  return value;
}
const toWasm = x => (typeof x == "string" ? text(x) : wasm.from_string(text(String(x))));

let seed = 1;
function random(bits) {
  const digit = () => ((seed = (seed * 48271) % 0x7fffffff) % 16).toString(16);
  return BigInt("0x" + Array.from({length: bits / 4}, digit).join("")) | (1n << BigInt(bits - 1));
}

// Gives the least time a step of each loop. They take turns, in batches of about 2 ms.
function race(name, ...loops) {
  const time = (loop, n) => {
    const start = process.hrtime.bigint();
    loop(n);
    return Number(process.hrtime.bigint() - start) / n;
  };
  const best = loops.map(loop => time(loop, 1));
  const rounds = Math.max(...best) > 5e7 ? 1 : 15;
  for (let round = 0; round < rounds; round++)
    loops.forEach((loop, i) => (best[i] = Math.min(best[i], time(loop, Math.ceil(2e6 / best[i])))));
  const [ours, theirs] = best.map(ns => Number(ns.toPrecision(3)).toLocaleString("en"));
  console.log(`| ${name} | ${ours} | ${theirs} | ${(best[0] / best[1]).toFixed(2)} |`);
}

function hash(n) {
  let h = 0n;
  for (let i = 0n; i < n; i++) h = (31n * h + i) % 1000003n;
  return h;
}
if (BigInt(wasm.hash(1000)) != hash(1000n)) throw new Error("the hashes differ");
console.log(`Node ${process.version}, V8 ${process.versions.v8}\n| Operation | Bits | Module, ns | BigInt, ns | Ratio |`);
race("fixnum loop | 30", wasm.hash, n => hash(BigInt(n)));

globalThis.euclid = (a, b) => {
  while (b) [a, b] = [b, a % b];
  return a;
};
const expressions = {add: "x + y", mul: "x * y", quotient: "x / y", gcd: "euclid(x, y)", to_string: "x.toString()", from_string: "BigInt(x)"};
for (const [name, expression] of Object.entries(expressions))
  for (const bits of [64, 1024, 65536]) {
    let x = random(name == "quotient" ? 2 * bits : bits), y = random(bits);
    if (name == "from_string") x = String(x);
    // The operand comes from an array by the counter, so that the optimiser can't move the work out of the loop.
    const rival = new Function("n", "xs", "y", `// ${bits}
      for (; n > 0; n--) { const x = xs[n & 1]; globalThis.sink = ${expression}; }`);
    const repeat = wasm["repeat_" + name], a = toWasm(x), b = toWasm(y);
    race(`${name} | ${bits.toLocaleString("en")}`, n => repeat(n, a, b), n => rival(n, [x, x], y));
    if (!wasm.equal(repeat(1, a, b), toWasm(sink))) throw new Error(`${name} differs at ${bits} bits`);
  }
