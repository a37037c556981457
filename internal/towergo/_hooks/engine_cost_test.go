package big

import (
	"flag"
	"fmt"
	"internal/race"
	"math/rand"
	"testing"
	"time"
)

// engineWorkloads each return an operation on operands of about n Words, with a destination that is reused or not.
var engineWorkloads = []struct {
	name  string
	most  int
	ready func(n int, draw func(words int) *Int, z func() *Int) func()
}{
	{"Mul", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(n)
		return func() { z().Mul(x, y) }
	}},
	{"MulByTwoWords", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(2)
		return func() { z().Mul(x, y) }
	}},
	{"MulByEightWords", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(8)
		return func() { z().Mul(x, y) }
	}},
	{"Square", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x := draw(n)
		return func() { z().Mul(x, x) }
	}},
	{"QuoRem", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, r := draw(2*n), draw(n), new(Int)
		return func() { z().QuoRem(x, y, r) }
	}},
	{"QuoRemShort", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, r := draw(n), draw(n), new(Int)
		x.Add(x, y).Lsh(x, 1)
		return func() { z().QuoRem(x, y, r) }
	}},
	{"QuoByWord", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(1)
		return func() { z().Quo(x, y) }
	}},
	{"QuoByThreeWords", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n+3), draw(3)
		return func() { z().Quo(x, y) }
	}},
	{"Mod", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(2*n), draw(n)
		return func() { z().Mod(x, y) }
	}},
	{"GCD", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(n)
		return func() { z().GCD(nil, nil, x, y) }
	}},
	{"GCDWithTen", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), NewInt(10)
		return func() { z().GCD(nil, nil, x, y) }
	}},
	{"ModInverse", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y := draw(n), draw(n)
		return func() { z().ModInverse(x, y) }
	}},
	{"Sqrt", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x := draw(n)
		return func() { z().Sqrt(x) }
	}},
	{"PowerOfTen", 4096, func(n int, _ func(int) *Int, z func() *Int) func() {
		x, y := NewInt(10), NewInt(int64(n-1)*_W/4+3)
		return func() { z().Exp(x, y, nil) }
	}},
	{"CubeMod", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, m := draw(n), NewInt(3), draw(n)
		return func() { z().Exp(x, y, m) }
	}},
	{"CubeModEven", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, m := draw(n), NewInt(3), draw(n)
		m.Lsh(m, 5)
		return func() { z().Exp(x, y, m) }
	}},
	{"PowerOfThreeMod", 256, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, m := NewInt(3), NewInt(int64(n*_W+5)), draw(n)
		return func() { z().Exp(x, y, m) }
	}},
	{"ExpMod", 16, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, y, m := draw(n), draw(n), draw(n)
		return func() { z().Exp(x, y, m) }
	}},
	{"MulRange", 4096, func(n int, _ func(int) *Int, z func() *Int) func() {
		return func() { z().MulRange(5, int64(5+n)) }
	}},
	{"Binomial", 256, func(n int, _ func(int) *Int, z func() *Int) func() {
		return func() { z().Binomial(int64(3*n), int64(n)) }
	}},
	{"ProbablyPrime", 8, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := draw(n)
		for !x.ProbablyPrime(0) {
			x.Add(x, NewInt(2))
		}
		return func() { x.ProbablyPrime(2) }
	}},
	{"MultipleOfThree", 256, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := draw(n)
		x.Rsh(x, 2).SetBit(x, 0, 1).Mul(x, NewInt(3))
		return func() { x.ProbablyPrime(2) }
	}},
	{"Jacobi", 64, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x, y := draw(n), draw(n)
		return func() { Jacobi(x, y) }
	}},
	{"JacobiOfFive", 256, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x, y := NewInt(5), draw(n)
		return func() { Jacobi(x, y) }
	}},
	{"ModSqrt", 8, func(n int, draw func(int) *Int, z func() *Int) func() {
		x, p := NewInt(9), draw(n)
		for p.abs[0] &^= 6; !p.ProbablyPrime(0); {
			p.Add(p, NewInt(8))
		}
		return func() { z().ModSqrt(x, p) }
	}},
	{"String", 4096, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := draw(n)
		return func() { _ = x.String() }
	}},
	{"Hex", 4096, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := draw(n)
		return func() { x.Text(16) }
	}},
	{"SetString", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		text := draw(n).String()
		return func() { z().SetString(text, 10) }
	}},
	{"Sscan", 4096, func(n int, draw func(int) *Int, z func() *Int) func() {
		text := draw(n).String()
		return func() { fmt.Sscan(text, z()) }
	}},
	{"FloatMul", 4096, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x, y, z := new(Float).SetInt(draw(n)), new(Float).SetInt(draw(n)), new(Float)
		return func() { z.Mul(x, y) }
	}},
	{"FloatQuo", 4096, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x, y, z := new(Float).SetInt(draw(n)), new(Float).SetInt(draw(n)), new(Float)
		return func() { z.Quo(x, y) }
	}},
	{"FloatQuoByTen", 4096, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x, y, z := new(Float).SetInt(draw(n)), NewFloat(10), new(Float)
		return func() { z.Quo(x, y) }
	}},
	{"FloatTextOfWhole", 256, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := new(Float).SetInt(draw(n))
		return func() { _ = x.String() }
	}},
	{"FloatPlaces", 256, func(n int, draw func(int) *Int, _ func() *Int) func() {
		x := new(Float).SetInt(draw(n))
		return func() { x.Text('f', 2) }
	}},
	{"FloatShortest", 64, func(n int, _ func(int) *Int, _ func() *Int) func() {
		x := NewFloat(1.5).SetPrec(uint(n * _W))
		return func() { x.Text('g', -1) }
	}},
}

// engineEachWorkload visits every workload at sizes from one Word up.
func engineEachWorkload(reuse bool, visit func(name string, words int, ready func() func())) {
	for _, w := range engineWorkloads {
		for _, n := range []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 1024, 4096} {
			if n > w.most {
				break
			}
			visit(w.name, n, func() func() {
				random, z := rand.New(rand.NewSource(int64(n))), new(Int)
				draw := func(words int) *Int {
					x := new(Int).Rand(random, new(Int).Lsh(intOne, uint(words*_W)))
					return x.SetBit(x, 0, 1).SetBit(x, words*_W-3, 1)
				}
				return w.ready(n, draw, func() *Int {
					if !reuse {
						*z = Int{}
					}
					return z
				})
			})
		}
	}
}

func TestEngineAllocatesNoMore(t *testing.T) {
	if race.Enabled || testing.Short() {
		t.Skip("sync.Pool drops items at random under the race detector, and the largest cases are slow")
	}
	for _, reuse := range []bool{false, true} {
		engineEachWorkload(reuse, func(name string, words int, ready func() func()) {
			var want float64
			engineWith(engineOff, func() { want = testing.AllocsPerRun(4, ready()) })
			// The first runs fill pools and caches.
			if f := ready(); testing.AllocsPerRun(4, f) > want && testing.AllocsPerRun(20, f) > want {
				t.Errorf("%s of %d words allocates %v times, and math/big %v", name, words, testing.AllocsPerRun(20, f), want)
			}
		})
	}
}

var engineRace = flag.String("engine.race", "", "print the engine's speed over math/big's, from the `thresholds` built or least")

// TestEngineRace times the two in turns and takes the best of each. It is how the thresholds are set.
func TestEngineRace(t *testing.T) {
	from, known := map[string]engineThresholds{"built": engineFrom, "least": engineLeast}[*engineRace]
	if !known {
		t.Skip("needs -engine.race")
	}
	engineEachWorkload(true, func(name string, words int, ready func() func()) {
		f, best, runs := ready(), [2]time.Duration{time.Hour, time.Hour}, 1
		timed := func(from engineThresholds) (took time.Duration) {
			engineWith(from, func() {
				start := time.Now()
				for range runs {
					f()
				}
				took = time.Since(start)
			})
			return took
		}
		for f(); timed(engineOff) < 50*time.Microsecond; {
			runs *= 2
		}
		for start, turns := time.Now(), 0; turns < 2 || time.Since(start) < 3*time.Millisecond; turns++ {
			best = [2]time.Duration{min(best[0], timed(engineOff)), min(best[1], timed(from))}
		}
		if words == 1 {
			fmt.Printf("\n%-16s", name)
		}
		fmt.Printf(" %d:%.2f", words, float64(best[0])/float64(best[1]))
	})
	fmt.Println()
}
