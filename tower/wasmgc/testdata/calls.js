// Usage: node calls.js MODULE PROBE < CALLS
// Each line of input is an export and its operands in prefix notation, and gets one line: the result, or trap:CAUSE.
const fs = require("fs");
const load = file => new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
const runtime = load(process.argv[2]), probe = load(process.argv[3]);

function filled(array, set, elements) {
  elements.forEach((element, i) => set(array, i, element));
  return array;
}

// Returns the operands, and a function that tells whether their conses and integers are as they were.
function read(tokens) {
  const labelled = [], checks = [];
  let position = 0;
  const label = value => (labelled.push(value), value);
  const readers = {
    nil: () => null,
    host: () => ({}),
    same: i => labelled[i],
    fixnum: Number,
    bignum(sign, hex) {
      const bytes = Buffer.from(hex, "hex"), limbs = Array.from({length: bytes.length / 4}, (_, i) => bytes.readInt32LE(4 * i));
      const value = probe.bignum(+sign, filled(probe.limbs(limbs.length), probe.setLimb, limbs));
      checks.push(() => show(value) == `bignum:${sign}:${hex}`);
      return value;
    },
    ratio: () => probe.ratio(next(), next()),
    float: hex => probe.float(hex == "nan" ? -1n : BigInt("0x" + hex)),
    complex: () => probe.complex(next(), next()),
    char: code => probe.char(+code),
    string: hex => label(filled(probe.string(hex.length / 2), probe.setByte, Buffer.from(hex, "hex"))),
    symbol: () => label(probe.symbol()),
    point: x => label(probe.point(+x)),
    nest: depth => probe.nest(+depth, next()),
    cons() {
      const value = label(probe.cons()), fields = [next(), next()];
      probe.setCons(value, ...fields);
      checks.push(() => probe.getCons(value).every((field, i) => field === fields[i]));
      return value;
    },
    box(tag) {
      const value = label(probe.box(+tag));
      probe.setBox(value, next());
      return value;
    },
    vector: n => filled(label(probe.vector(+n)), probe.setElement, Array.from({length: +n}, next)),
  };
  function next() {
    const [kind, ...details] = tokens[position++].split(":");
    return readers[kind](...details);
  }
  const operands = [];
  while (position < tokens.length) operands.push(next());
  return [operands, () => checks.every(check => check())];
}

const elements = (array, get) => Array.from({length: probe.length(array)}, (_, i) => get(array, i));

function show(value) {
  if (value === null) return "nil";
  if (typeof value == "number") return `fixnum:${value}`;
  if (probe.isRatio(value)) return ["ratio", ...probe.getRatio(value).map(show)].join(" ");
  if (probe.isComplex(value)) return ["complex", ...probe.getComplex(value).map(show)].join(" ");
  if (probe.isFloat(value)) {
    const v = probe.getFloat(value);
    return "float:" + (isNaN(v) ? "nan" : new BigUint64Array(Float64Array.of(v).buffer)[0].toString(16));
  }
  if (!probe.isBignum(value)) return "string:" + Buffer.from(elements(value, probe.getByte)).toString("hex");
  const [sign, limbs] = probe.getBignum(value);
  return `bignum:${sign}:${Buffer.from(Int32Array.from(elements(limbs, probe.getLimb)).buffer).toString("hex")}`;
}

function answer(line) {
  const [name, ...tokens] = line.split(" "), [operands, areIntact] = read(tokens);
  runtime.trap.value = 0;
  try {
    const result = runtime[name] instanceof WebAssembly.Global ? runtime[name].value : runtime[name](...operands);
    return areIntact() ? show(result) : "an operand changed";
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    return `trap:${runtime.trap.value}`;
  }
}

console.log(fs.readFileSync(0, "utf8").trim().split("\n").map(answer).join("\n"));
