package towergo

// A hook hands the work of one function of math/big to the engine.
type hook struct {
	header string // of the function, as gofmt prints it
	first  string // goes before its first statement

	// If set, the function has exactly one statement that reads as after, and then follows it.
	after, then string
}

// The functions that these call are in _hooks. Short operands pay for one comparison.
var hooks = []hook{
	{
		header: "func (z nat) mul(stk *stack, x, y nat) nat",
		first:  "if len(y) >= engineFrom.mul && len(x) >= engineFrom.mul && engineMultiplies(len(x), len(y)) { return z.engineMul(x, y) }",
	},
	{
		header: "func (z nat) sqr(stk *stack, x nat) nat",
		first:  "if len(x) >= engineFrom.sqr && engineFits(2*len(x)) { return z.engineMul(x, x) }",
	},
	{
		header: "func (z nat) div(stk *stack, z2, u, v nat) (q, r nat)",
		first:  "if len(v) >= engineFrom.div && engineDivides(u, v) { return z.engineDiv(z2, u, v) }",
	},
	{
		header: "func (z nat) divW(x nat, y Word) (q nat, r Word)",
		first:  "if len(x) >= engineFrom.divWord && y > 1 { return z.engineDivWord(x, y) }",
	},
	{
		header: "func (x nat) modW(d Word) (r Word)",
		first:  "if len(x) >= engineFrom.divWord && d > 1 { return x.engineModWord(d) }",
	},
	{
		header: "func (z *Int) Quo(x, y *Int) *Int",
		first:  "if len(y.abs) >= engineFrom.div && engineDivides(x.abs, y.abs) { return z.engineQuo(x, y) }",
	},
	{
		header: "func (z *Int) Rem(x, y *Int) *Int",
		first:  "if len(y.abs) >= engineFrom.div && engineDivides(x.abs, y.abs) { return z.engineRem(x, y) }",
	},
	{
		header: "func (z *Int) Mod(x, y *Int) *Int",
		first:  "if len(y.abs) >= engineFrom.div && !x.neg && z != y && engineDivides(x.abs, y.abs) && !alias(z.abs, y.abs) { return z.engineRem(x, y) }",
	},
	{
		header: "func (z nat) expNN(stk *stack, x, y, m nat, slow bool) nat",
		first:  "if (len(y) > 1 || len(y) == 1 && y[0] > 2) && !slow && enginePowers(x, y, m) { if p, ok := z.enginePower(x, y, m); ok { return p } }",
	},
	{
		header: "func (z nat) sqrt(stk *stack, x nat) nat",
		first:  "if len(x) >= engineFrom.sqrt && engineFits(len(x)) { return z.engineSqrt(x) }",
	},
	{
		header: "func (z nat) mulRange(stk *stack, a, b uint64) nat",
		first:  "if 0 < a && a < b && b-a >= uint64(engineFrom.terms) { if p, ok := z.engineMulRange(a, b); ok { return p } }",
	},
	{
		header: "func (z *Int) Binomial(n, k int64) *Int",
		first:  "if n >= k && min(k, n-k) >= int64(engineFrom.terms) && z.engineBinomial(n, k) { return z }",
	},
	{
		header: "func (z *Int) lehmerGCD(x, y, a, b *Int) *Int",
		first:  "if min(len(a.abs), len(b.abs)) >= engineFrom.gcd && z.engineGCD(x, y, a, b) { return z }",
	},
	{
		header: "func (x *Int) ProbablyPrime(n int) bool",
		after:  "defer stk.free()", // and so after the trial division
		then:   "if len(x.abs) >= engineFrom.prime && engineFits(2*len(x.abs)) { return x.abs.engineProbablyPrime(n) }",
	},
	{
		header: "func Jacobi(x, y *Int) int",
		first:  "if len(y.abs) >= engineFrom.jacobi && y.abs[0]&1 == 1 && len(x.abs) > 0 && engineFits(len(x.abs)+len(y.abs)) { return engineJacobi(x, y) }",
	},
	{
		header: "func (z *Int) modSqrtTonelliShanks(x, p *Int) *Int",
		first:  "if len(p.abs) >= engineFrom.modSqrt && z.engineModSqrt(x, p) { return z }",
	},
	{
		header: "func (x nat) itoa(neg bool, base int) []byte",
		first:  "if len(x) >= engineFrom.format && x.engineFormats(base) { return x.engineItoa(neg, base) }",
	},
	{
		header: "func (z nat) scan(r io.ByteScanner, base int, fracOk bool) (res nat, b, count int, err error)",
		first:  "engineNext := engineFrom.scan",
		after:  "z = z.mulAddWW(z, bn, di)",
		then:   "if len(z) >= engineNext { if z, count, engineNext, err = z.engineScan(r, b, count); err != nil { di, i = 0, 0; break } }",
	},
	{
		header: "func (z *Float) umul(x, y *Float)",
		first:  "if min(len(x.mant), len(y.mant)) >= engineFrom.floatMul && z.prec > 0 && engineMultiplies(len(x.mant), len(y.mant)) { z.engineMul(x, y); return }",
	},
	{
		header: "func (z *Float) uquo(x, y *Float)",
		first:  "if len(y.mant) >= engineFrom.floatQuo && (len(y.mant) > 1 || z.prec <= 2*_W) && z.prec > 0 && engineFits(len(x.mant)+len(y.mant)) { z.engineQuo(x, y); return }",
	},
	{
		header: "func (x *Float) Append(buf []byte, fmt byte, prec int) []byte",
		first:  "if x.engineFormats(fmt, prec) { return x.engineAppend(buf, fmt, prec) }",
	},
}

// A model is a group of functions whose every quirk the hooks reproduce or rely on, where a contract wouldn't fix the
// result. A digest of their code tells whether it is still what was tested.
type model struct {
	functions []string
	go126     string
	go127     string // if it differs; the engine follows by a build constraint
}

var models = []model{
	{functions: []string{"Int.Quo", "Int.Rem", "Int.Mod", "Int.lehmerGCD", "Int.modSqrtTonelliShanks"}, go126: "92d94a4ed9fd"},
	{functions: []string{"nat.scan"}, go126: "0bf14514b696"},
	{functions: []string{"Float.umul", "Float.uquo", "Float.setExpAndRound", "Float.round"}, go126: "41a9b2396e18"},
	{functions: []string{"Float.Append", "Float.fmtB", "fmtE", "fmtF", "shouldRoundUp"}, go126: "08d809a1482e"},
	{functions: []string{"roundShortest"}, go126: "cdaa9d1d0081", go127: "f186880c3c32"},
}
