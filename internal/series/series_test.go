package series

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// methods are settings that take short operands through each way to compute.
var methods = []struct {
	name                      string
	fixed, wide, table, burst int64
}{
	{"built-in", fixedBits, wideDigitBits, tableBits, burstBits},
	{"narrow digits", 0, 0, tableBits, burstBits},
	{"wide digits and bursts", 0, wideDigitBits, tableBits, 0},
	{"bursts alone", 0, wideDigitBits, 2 * word.Bits, burstBits},
}

func useMethod(i int) {
	m := methods[i]
	fixedBits, wideDigitBits, tableBits, burstBits = m.fixed, m.wide, m.table, m.burst
	wentWithout.Store(firstFew)
}

// parse reads a ratio, times 2^exp. It keeps the terms as they are written.
func parse(text string, exp int64) Operand {
	num, den := new(big.Int), big.NewInt(1)
	_, _ = fmt.Sscanf(text, "%d/%d", num, den)
	words := func(x *big.Int) (z []Word) {
		for x = new(big.Int).Abs(x); x.Sign() > 0; x.Rsh(x, word.Bits) {
			z = append(z, Word(new(big.Int).And(x, new(big.Int).SetUint64(1<<64-1)).Uint64()))
		}
		return z
	}
	return Operand{Num: words(num), Den: words(den), Exp: exp, Neg: num.Sign() < 0}
}

// drawOperand returns a dyadic number or a ratio: ordinary, small, large, or next to ±1.
func drawOperand(r testkit.Rand, precision int64) Operand {
	x := Operand{Num: drawWords(r, 1+r.Int64N(2*precision)), Neg: r.IntN(3) == 0}
	if r.IntN(3) == 0 {
		x.Den = drawWords(r, 1+r.Int64N(precision))
	}
	switch x.Exp = -x.top(); r.IntN(8) {
	case 0:
		x.Exp -= r.Int64N(precision)
	case 1:
		x.Exp += r.Int64N(45)
	case 2:
		x.Den, x.Exp = slices.Clone(x.Num), 0
		x.Den[0] ^= 1 << r.Int64N(min(max(length(x.Num)-1, 1), word.Bits))
		x.Den = word.Trim(x.Den)
	default:
		x.Exp += r.Int64N(7) - 3
	}
	return x
}

// eachCase draws operands at which a function takes a ball to evaluate.
func eachCase(r testkit.Rand, count int, mostBits int64, test func(c work, f Function, x, y *Operand)) {
	var s word.Scratch
	for i := range count {
		c, f := work{&s, 44 + r.Int64N(1+r.Int64N(mostBits))}, Function(i%len(names))
		x, y := drawOperand(r, c.bits), drawOperand(r, c.bits)
		if _, settled, err := c.special(f, &x, &y); !settled && err == nil {
			test(c, f, &x, &y)
		}
		s.Free()
	}
}

// The run at far higher precision goes by another method, so it shares few of the first one's steps.
func TestBallsHoldARunAtFarHigherPrecision(t *testing.T) {
	defer useMethod(0)
	for i, method := range methods {
		eachCase(testkit.NewRand(uint64(i)), testkit.Scale(1500, 63), 1500, func(c work, f Function, x, y *Operand) {
			useMethod(i)
			z := c.evaluate(f, x, y)
			useMethod((i + 3) % len(methods))
			truth, err := approximate(c.s, f, x, y, 2*c.bits+300)
			base := -truth.exp // big.Float has fewer exponents
			if ends := truth.scaled(base).ends(); err != nil || !z.scaled(base).holds(ends[0]) || !z.scaled(base).holds(ends[1]) {
				t.Fatalf("%s: %v(%v, %v) to %d bits is %v, and further %v, %v", method.name, f, *x, *y, c.bits, z, truth, err)
			}
		})
	}
}

func TestTheFirstBallIsNearlyAlwaysNarrowEnough(t *testing.T) {
	defer useMethod(0)
	for i, method := range methods {
		useMethod(i)
		var all, wide [len(names)]int
		eachCase(testkit.NewRand(7), testkit.Scale(1500, 105), 1000, func(c work, f Function, x, y *Operand) {
			if all[f]++; c.evaluate(f, x, y).accuracy() <= c.bits-guardBits {
				wide[f]++
			}
		})
		for f, name := range names {
			if wide[f] > all[f]/30 {
				t.Errorf("%s: %s needs a second ball in %d cases of %d", method.name, name, wide[f], all[f])
			}
		}
	}
}

func TestBoundsAreAsNarrowAsAsked(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		eachCase(r, testkit.Scale(100, 21), int64(testkit.Scale(6000, 900)), func(c work, f Function, x, y *Operand) {
			b, err := Approximate(c.s, f, *x, *y, c.bits)
			width := new(big.Int).SetUint64(uint64(b.Width))
			if err != nil || width.Lsh(width, uint(c.bits)).Cmp(intOf(b.Low)) > 0 {
				t.Fatalf("%v(%v, %v) to %d bits is %v, %v", f, *x, *y, c.bits, b, err)
			}
			truth, _ := approximate(c.s, f, x, y, c.bits+200)
			bounds := newBall(b.Low, 0, float64(b.Width)).signed(b.Neg)
			if mid := truth.scaled(-b.Exp).ends()[0]; !bounds.holds(mid) || mid.Abs(mid).Cmp(floatOf(b.Low, 0)) < 0 {
				t.Fatalf("%v(%v, %v) to %d bits is %v, and further %v", f, *x, *y, c.bits, b, truth)
			}
		})
	})
}

func TestRationalResultsOfRatiosAreExact(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	for _, c := range []struct {
		f    Function
		x    Operand
		want int64
	}{
		{Log, parse("21/21", 0), 0}, {Log, parse("3/12", 2), 0}, {Acos, parse("10/10", 0), 0}, {Acosh, parse("10/5", -1), 0},
		{Log2, parse("7/56", 0), -3}, {Log2, parse("1", 1<<39), 1 << 39}, {Exp, parse("0/7", 0), 1},
		{Log10, parse("3/3000", 0), -3}, {Log10, parse("700/7", 0), 2}, {Log10, parse("1/9765625", -10), -10},
	} {
		b, err := Approximate(&s, c.f, c.x, Operand{}, 1<<40)
		if got, _ := floatOf(b.Low, b.Exp).Int64(); err != nil || b.Width != 0 || got != max(c.want, -c.want) || b.Neg != (c.want < 0) {
			t.Errorf("%v(%v) is %v, %v; want %d", c.f, c.x, b, err, c.want)
		}
	}
}

func TestRationalPow(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	for _, c := range [][3]string{
		{"64", "1/3", "4/1"}, {"1000", "20/30", "100/1"}, {"121/100", "5/10", "11/10"}, {"242/200", "-3/2", "1000/1331"},
		{"-6/4", "9/3", "-27/8"}, {"-7/7", "100000000000000000000001", "-1/1"}, {"1/128", "-3/7", "8/1"}, {"5", "0", "1/1"},
		{"515377520732011331036461129765621272702107522001", "3/100", "27/1"},
		{"2", "1/2", ""}, {"18", "1/2", ""}, {"9/5", "1/2", ""}, {"17", "1/2", ""}, {"-8", "1/3", ""}, {"0", "2", ""},
		{"3", "1000", ""}, {"3", "1/100000000000000000000000", ""}, {"2", "100000000000000000000000", ""},
	} {
		got := ""
		if z, ok := RationalPow(&s, parse(c[0], 0), parse(c[1], 0), 200); ok {
			num, den := z.parts()
			top, _ := num.ends()[0].Rat(nil)
			got = top.Quo(top, new(big.Rat).SetInt(intOf(den.mid()))).String()
		}
		if got != c[2] {
			t.Errorf("%s^%s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

// A ratio may be a dyadic number in disguise, and then no precision would part the result from it.
func TestTinyRatiosAreDecided(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	const tiny = -1 << 30
	for f, c := range map[Function][2]Operand{
		Sin: {parse("21/7", tiny)}, Log1p: {parse("21/7", tiny)}, Atan2: {parse("3/7", tiny), parse("5/35", 0)},
	} {
		b, err := Decide(&s, f, c[0], c[1], 53)
		if got, _ := floatOf(b.Low, b.Exp-tiny).SetMode(big.ToZero).SetPrec(53).Float64(); err != nil || got != 3-0x1p-51 {
			t.Errorf("%v is %v·2^%d, %v", f, got, tiny, err)
		}
	}
}

func TestErrors(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	for _, c := range []struct {
		f         Function
		x, y      Operand
		precision int64
		want      error
	}{
		{Asin, parse("1000001/1000000", 0), Operand{}, 53, ErrDomain},
		{Acosh, parse("999999/1000000", 0), Operand{}, 53, ErrDomain},
		{Pow, parse("-8", 0), parse("1/3", 0), 53, ErrDomain},
		{Atanh, parse("-3/3", 0), Operand{}, 53, ErrPole},
		{Pow, parse("0", 0), parse("-1/3", 0), 53, ErrPole},
		{Tan, parse("1", MaxAngleBits), Operand{}, 53, nat.ErrTooLarge},
		{Pi, Operand{}, Operand{}, MaxPrecision + 1, nat.ErrTooLarge},
		{Exp, parse("1", -1<<39), Operand{}, MaxPrecision + 1, nat.ErrTooLarge},
	} {
		if _, err := Decide(&s, c.f, c.x, c.y, c.precision); !errors.Is(err, c.want) {
			t.Errorf("%v(%v, %v) gives %v, want %v", c.f, c.x, c.y, err, c.want)
		}
	}
}

func TestAConstantIsSafeToShareAndBounded(t *testing.T) {
	var third constant
	compute := func(c work) ball { return c.div(one(), c.integer(3)) }
	var group sync.WaitGroup
	for g := range int64(4) {
		group.Go(func() {
			for bits := 100 + g; bits < 5000; bits += 97 {
				if z := (work{bits: bits}).constant(&third, compute); !z.holds(new(big.Float).SetPrec(6000).SetRat(big.NewRat(1, 3))) {
					t.Errorf("1/3 to %d bits is %v", bits, z)
				}
			}
		})
	}
	group.Wait()
	if long := third.extend(keptWords+1, compute); len(long) != keptWords+1 || third.cached(100) != nil {
		t.Errorf("asking for more than is kept gave %d words, and left %d", len(long), len(*third.words.Load()))
	}
}
