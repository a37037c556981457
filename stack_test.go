package numtower_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigfloat"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/limbs/bigrat"
	"github.com/numtower/numtower/limbs/modular"
	"github.com/numtower/numtower/tower"
)

// longLocal is enough limbs for half of them to go through the transform on the vector tiers.
const longLocal = 1400

// locals are two operands in each form, the first twice as long as the second. A function takes them by value, and so has
// them on its stack unless they escape. It must call the library directly: through a function value they all would.
type locals struct {
	n      int
	limbs  [3 * longLocal / 2]uint32
	digits [3 * longLocal / 2 * 4 / unsafe.Sizeof(big.Word(0))]big.Word
}

func newLocals(n int) (o locals) {
	r := testkit.NewRand(1)
	for i := range o.limbs {
		o.limbs[i] = r.Uint32() | 1
	}
	for i := range o.digits {
		o.digits[i] = big.Word(r.Uint64() | 1)
	}
	o.n = n
	mantissa := o.a().abs
	mantissa[len(mantissa)-1] |= 1 << (bits.UintSize - 1)
	return o
}

func (o *locals) x() []uint32 { return o.limbs[:o.n] }
func (o *locals) y() []uint32 { return o.limbs[o.n : o.n+o.n/2] }

// An intFields is a big.Int, which no method of that type builds over memory on a stack.
type intFields struct {
	neg bool
	abs []big.Word
}

func (f *intFields) int() *big.Int { return (*big.Int)(unsafe.Pointer(f)) }

func (o *locals) a() *intFields { return &intFields{abs: o.digits[:o.n*len(o.digits)/len(o.limbs)]} }

func (o *locals) b() *intFields {
	return &intFields{abs: o.digits[len(o.digits)-o.n/2*len(o.digits)/len(o.limbs):]}
}

// A ratFields is a big.Rat.
type ratFields struct{ a, b intFields }

func (f *ratFields) rat() *big.Rat { return (*big.Rat)(unsafe.Pointer(f)) }

func (o *locals) p() *ratFields { return &ratFields{*o.a(), *o.b()} }

// A floatFields is a big.Float.
type floatFields struct {
	prec            uint32
	mode, acc, form byte
	neg             bool
	mant            []big.Word
	exp             int32
}

func (f *floatFields) float() *big.Float { return (*big.Float)(unsafe.Pointer(f)) }

// f returns the first operand, without so many low digits, as a number between 1 and 2.
func (o *locals) f(dropped int) *floatFields {
	const finite = 1
	return &floatFields{prec: uint32(32 * o.n), form: finite, mant: o.a().abs[dropped:], exp: 1}
}

// result prints what an operation gave, and notes whether its operands moved with the stack.
func (o *locals) result(values ...any) outcome {
	before := uintptr(unsafe.Pointer(o))
	if probing.Load() {
		below(1<<20, nil)
	}
	return outcome{fmt.Sprintf("%x", values), before != uintptr(unsafe.Pointer(o))}
}

var probing atomic.Bool

type outcome struct {
	text  string
	moved bool
}

func first[A, B any](a A, _ B) A { return a }

func z() *big.Int { return new(big.Int) }

// stackOperations leaves out bigrat's arithmetic and bigfloat's elementary functions, whose operands' digits escape and so
// are never on a stack.
var stackOperations = map[string]func(o locals) outcome{
	"bigfloat arithmetic": func(o locals) outcome {
		x, y := o.f(0).float(), o.f(1).float()
		return o.result(bigfloat.Add(new(big.Float), x, y), bigfloat.Sub(new(big.Float), x, y), bigfloat.Mul(new(big.Float), x, y),
			bigfloat.Quo(new(big.Float), x, y), bigfloat.Sqrt(new(big.Float), x))
	},
	"bigfloat.SetRat": func(o locals) outcome { return o.result(bigfloat.SetRat(new(big.Float), o.p().rat())) },
	"bigfloat.Text":   func(o locals) outcome { return o.result(bigfloat.Text(o.f(0).float(), 'e', 9*o.n)) },
	"bigint.NextPrime": func(o locals) outcome {
		return o.result(bigint.NextPrime(z(), (&intFields{abs: o.digits[:192/bits.UintSize]}).int()))
	},
	"bigrat.String": func(o locals) outcome { return o.result(bigrat.String(o.p().rat())) },
	"modular.MultiExp": func(o locals) outcome {
		m, e := first(modular.New(o.b().int())), &intFields{abs: o.digits[:1]}
		if o.n > 100 {
			e.abs = []big.Word{37}
		}
		return o.result(m.MultiExp(z(), []*big.Int{o.a().int(), o.a().int()}, []*big.Int{e.int(), e.int()}), m.Mod(z(), o.a().int()))
	},
	"modular.Vector": func(o locals) outcome {
		v, e := first(modular.New(o.b().int())).NewVector([]*big.Int{o.a().int(), o.b().int()}), &intFields{abs: []big.Word{5}}
		v.Set(1, o.a().int())
		return o.result(v.Scale(v, o.a().int()).Exp(v, e.int()).ExpEach(v, []*big.Int{e.int(), e.int()}).Sum(z()))
	},
	"tower.FromBigRat": func(o locals) outcome { return o.result(tower.FromBigRat(o.p().rat()).String()) },
	"tower.FromLimbs":  func(o locals) outcome { return o.result(tower.FromLimbs(true, o.x()).String()) },
	"bigint primes": func(o locals) outcome {
		return o.result(o.n < 100 && bigint.ProbablyPrime(o.a().int(), 1), bigint.ModSqrt(z(), o.a().int(), big.NewInt(97)))
	},
	"bigint.Add":    func(o locals) outcome { return o.result(bigint.Add(z(), o.a().int(), o.b().int())) },
	"bigint.Div":    func(o locals) outcome { return o.result(bigint.Div(z(), o.a().int(), o.b().int())) },
	"bigint.DivMod": func(o locals) outcome { return o.result(bigint.DivMod(z(), o.a().int(), o.b().int(), z())) },
	"bigint.Exp": func(o locals) outcome {
		return o.result(bigint.Exp(z(), o.a().int(), big.NewInt(37), o.b().int()), bigint.Exp(z(), o.b().int(), big.NewInt(3), nil))
	},
	"bigint.GCD":          func(o locals) outcome { return o.result(bigint.GCD(z(), nil, nil, o.a().int(), o.b().int())) },
	"bigint.GCD extended": func(o locals) outcome { return o.result(bigint.GCD(z(), z(), z(), o.a().int(), o.b().int())) },
	"bigint.Jacobi":       func(o locals) outcome { return o.result(bigint.Jacobi(o.a().int(), o.b().int())) },
	"bigint.Mod":          func(o locals) outcome { return o.result(bigint.Mod(z(), o.a().int(), o.b().int())) },
	"bigint.ModInverse":   func(o locals) outcome { return o.result(bigint.ModInverse(z(), o.a().int(), o.b().int())) },
	"bigint.Mul":          func(o locals) outcome { return o.result(bigint.Mul(z(), o.a().int(), o.b().int())) },
	"bigint.Quo":          func(o locals) outcome { return o.result(bigint.Quo(z(), o.a().int(), o.b().int())) },
	"bigint.QuoRem":       func(o locals) outcome { return o.result(bigint.QuoRem(z(), o.a().int(), o.b().int(), z())) },
	"bigint.Rem":          func(o locals) outcome { return o.result(bigint.Rem(z(), o.a().int(), o.b().int())) },
	"bigint.Root":         func(o locals) outcome { return o.result(first(bigint.Root(z(), o.a().int(), 3))) },
	"bigint.Sqrt":         func(o locals) outcome { return o.result(bigint.Sqrt(z(), o.a().int())) },
	"bigint.Sub":          func(o locals) outcome { return o.result(bigint.Sub(z(), o.a().int(), o.b().int())) },
	"bigint.Text": func(o locals) outcome {
		return o.result(bigint.Text(o.a().int(), 10), bigint.Append(o.b().int(), nil, 7))
	},
	"bigrat.SetFrac": func(o locals) outcome {
		return o.result(bigrat.SetFrac(new(big.Rat), o.a().int(), o.b().int()).String())
	},
	"limbs shifts":     func(o locals) outcome { return o.result(first(limbs.Lsh(nil, o.x(), 77)), limbs.Rsh(nil, o.x(), 77)) },
	"limbs square":     func(o locals) outcome { return o.result(limbs.Mul(nil, o.x(), o.x())) },
	"limbs.Add":        func(o locals) outcome { return o.result(limbs.Add(nil, o.x(), o.y())) },
	"limbs.AppendText": func(o locals) outcome { return o.result(limbs.AppendText(nil, o.x(), 10)) },
	"limbs.DivMod":     func(o locals) outcome { return o.result(limbs.DivMod(nil, nil, o.x(), o.y())) },
	"limbs.Divisor":    func(o locals) outcome { return o.result(first(limbs.NewDivisor(o.y())).DivMod(nil, nil, o.x())) },
	"limbs.ExpMod":     func(o locals) outcome { return o.result(limbs.ExpMod(nil, o.x(), []uint32{37}, o.y())) },
	"limbs.GCD":        func(o locals) outcome { return o.result(limbs.GCD(nil, o.x(), o.y())) },
	"limbs.Mul":        func(o locals) outcome { return o.result(limbs.Mul(nil, o.x(), o.y())) },
	"limbs.Sqrt":       func(o locals) outcome { return o.result(limbs.Sqrt(nil, o.x())) },
	"limbs.Sub":        func(o locals) outcome { return o.result(limbs.Sub(nil, o.x(), o.y())) },
	"modular.Exp": func(o locals) outcome {
		return o.result(first(modular.New(o.b().int())).Exp(z(), o.a().int(), big.NewInt(37)))
	},
	"modular.Mul": func(o locals) outcome {
		return o.result(first(modular.New(o.b().int())).Mul(z(), o.a().int(), o.a().int()))
	},
	"tower.FromBigInt": func(o locals) outcome {
		return o.result(tower.FromBigInt(o.a().int()).Mul(tower.FromBigInt(o.b().int())).String())
	},
}

// below calls f under about so many bytes of stack, which it fills with ones.
//
//go:noinline
func below(bytes int, f func()) byte {
	var pad [256]byte
	for i := range pad {
		pad[i] = 0xFF
	}
	if bytes > 0 {
		return below(bytes-len(pad), f) + pad[bytes%len(pad)]
	}
	if f != nil {
		f()
	}
	return 0
}

// onNewStack runs f on a new goroutine, whose stack has yet to grow, and waits for it.
func onNewStack(f func()) {
	var done sync.WaitGroup
	done.Go(f)
	done.Wait()
}

// churn has the collector shrink stacks, and other goroutines write over those that were freed, until the test ends.
func churn(t *testing.T) {
	if runtime.GOARCH == "wasm" {
		return // it has no preemption
	}
	var stop atomic.Bool
	var done sync.WaitGroup
	done.Go(func() {
		for !stop.Load() {
			runtime.GC()
			onNewStack(func() { below(1<<17, nil) })
		}
	})
	t.Cleanup(func() { stop.Store(true); done.Wait() })
}

func TestOperandsStayOnTheStack(t *testing.T) {
	probing.Store(true)
	defer probing.Store(false)
	o := newLocals(8)
	for name, operation := range stackOperations {
		onNewStack(func() {
			if !operation(o).moved {
				t.Errorf("the operands of %s escape", name)
			}
		})
	}
}

// At some of these depths the stack grows, and so moves, inside the operation.
func TestOperandsOnAStackThatGrows(t *testing.T) {
	churn(t)
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		for _, n := range []int{8, 44, testkit.Scale(longLocal, 200)} {
			o := newLocals(n)
			for name, operation := range stackOperations {
				want := operation(o).text
				// The operands are there twice, and a stack doubles at 64 KiB.
				edge := 1<<16 - 2*int(unsafe.Sizeof(o))
				for range testkit.Scale(6, 1) {
					onNewStack(func() {
						debug.SetPanicOnFault(true)
						below(edge*4/5-r.IntN(1<<13), func() {
							if operation(o).text != want {
								t.Errorf("%s of %d limbs is wrong", name, n)
							}
						})
					})
				}
			}
		}
	})
}

type hugeLocal [70000]uint32

//go:noinline
func squareOfParameter(x hugeLocal) []uint32 { return limbs.Mul(nil, x[:], x[:]) }

// A parameter is on the stack whatever its size, and the collector shrinks that stack while other goroutines work.
func TestOperandOnAStackThatShrinks(t *testing.T) {
	if testing.Short() && runtime.GOARCH != "amd64" {
		t.Skip("slow under emulation")
	}
	defer limbs.SetThreads(limbs.SetThreads(3))
	churn(t)
	x, r := new(hugeLocal), testkit.NewRand(3)
	for i := range x {
		x[i] = r.Uint32()
	}
	testkit.EachTier(t, func(t *testing.T) {
		want := limbs.Mul(nil, x[:], x[:])
		for range testkit.Scale(8, 1) {
			if below(1<<22, nil); limbs.Cmp(squareOfParameter(*x), want) != 0 {
				t.Fatal("a wrong square")
			}
		}
	})
}
