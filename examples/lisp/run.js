// Reads a module from standard input, and prints the value of each expression, whose sources are the arguments.
let lisp;
try {
  lisp = new WebAssembly.Instance(new WebAssembly.Module(require("fs").readFileSync(0))).exports;
} catch (error) {
  console.error(`Node ${process.version}: ${error.message}`);
  process.exit(1);
}

function show(x) {
  if (x === null) return "nil";
  if (lisp.complexp(x)) return `#C(${show(lisp.real(x))} ${show(lisp.imag(x))})`;
  if (lisp.floatp(x)) return (Object.is(lisp.value(x), -0) ? "-0" : String(lisp.value(x))).replace(/^-?\d+$/, "$&.0");
  if (lisp.rationalp(x)) {
    const text = lisp.to_string(x);
    return Buffer.from(Array.from({length: lisp.length(text)}, (_, i) => lisp.byte(text, i))).toString();
  }
  const items = [];
  for (; x !== null; x = lisp.cdr(x)) items.push(show(lisp.car(x)));
  return `(${items.join(" ")})`;
}

process.argv.slice(1).forEach((source, i) => {
  try {
    console.log(`${source} => ${show(lisp[i]())}`);
  } catch (error) {
    console.log(`${source} => error: ${[error.message, "division by zero", "an operand of the wrong kind"][lisp.trap.value]}`);
    lisp.trap.value = 0;
  }
});
