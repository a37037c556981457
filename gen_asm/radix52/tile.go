package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A tile is a product of n by m vectors that stays in registers.
//
// Call L(s) and H(s) the low and the high halves of Σ a·b[8j+s]·R^(8j), which are whole vectors with no lane idle.
// Then a·b = Σ (L(s) + H(s-1))·R^s, and Horner's rule gets there by moving the sum up one lane for each s from 8 to 0.
// Each term is built apart from the sum, so that the latency of one term's products overlaps the next.
type tile struct {
	*x86.Func
	a      []reg.VecVirtual
	b      reg.Register // steps down from lane 7 to lane 0
	square bool         // b is a: each pair of different vectors is multiplied once, and doubled
	narrow bool         // a's last vector is at most half full, and half a vector takes half the time on some CPUs
}

// A half is one half of the digit products, and the lane of b that it takes, relative to s.
type half struct {
	multiplyAdd func(...operand.Op)
	lane        int
}

// zeros returns n new vectors of zeros.
func (t tile) zeros(n int) (vectors []reg.VecVirtual) {
	for range n {
		vectors = append(vectors, t.Zero512())
	}
	return vectors
}

// term fills zeros with the sum of the halves at the current lane of b's first m vectors, and returns them.
func (t tile) term(zeros []reg.VecVirtual, m int, halves ...half) []reg.VecVirtual {
	if !t.square {
		t.addProducts(zeros, m, halves, func(int, int) bool { return true })
		return zeros
	}
	t.addProducts(zeros, m, halves, func(i, j int) bool { return i < j })
	for k := 1; k < 2*m-2; k++ {
		t.VPADDQ(zeros[k], zeros[k], zeros[k])
	}
	t.addProducts(zeros, m, halves, func(i, j int) bool { return i == j })
	return zeros
}

// addProducts adds the halves of a[i]·b[j] to sum[i+j], for the wanted i and the wanted j < m.
func (t tile) addProducts(sum []reg.VecVirtual, m int, halves []half, wanted func(i, j int) bool) {
	for turn := range m * len(halves) {
		h, j := halves[turn/m], turn%m
		if t.narrow { // a narrow product clears the upper lanes, so it must be its vector's first
			h, j = halves[turn%len(halves)], turn/len(halves)
		}
		var digit reg.VecVirtual
		for i, a := range t.a {
			if !wanted(i, j) {
				continue
			}
			if digit == nil {
				digit = t.ZMM()
				t.VPBROADCASTQ(x86.Word(t.b, lanes*j+h.lane), digit)
			}
			if t.narrow && i == len(t.a)-1 {
				h.multiplyAdd(digit.AsY(), a.AsY(), sum[i+j].AsY())
			} else {
				h.multiplyAdd(digit, a, sum[i+j])
			}
		}
	}
}

// horner sets sum = sum·R + term.
func (t tile) horner(sum, term []reg.VecVirtual) {
	for k := len(sum) - 1; k >= 0; k-- {
		if k > 0 {
			t.VALIGNQ(operand.U8(lanes-1), sum[k-1], sum[k], sum[k])
		} else {
			t.VALIGNQ(operand.U8(lanes-1), t.Zero512(), sum[k], sum[k])
		}
		if k < len(term) {
			t.VPADDQ(term[k], sum[k], sum[k])
		}
	}
}

// tileOperands locates a tile: it stores at c the columns of the digits at a times those at b, and squares if a is b.
type tileOperands struct {
	c, a, b        operand.Mem
	aShort, bShort reg.Register // optional: minus the number of top bytes that the last vector lacks
}

func (o tileOperands) multiply(f *x86.Func, n, m int, narrow bool) {
	c, a, b := o.c, o.a, o.b
	t := tile{Func: f, b: f.GP64(), square: a == b, narrow: narrow}
	for i := range n {
		t.a = append(t.a, f.Load512(a.Offset(64*i)))
	}
	f.LEAQ(b.Offset(8*(lanes-1)), t.b)
	low, high := half{f.VPMADD52LUQ, 0}, half{f.VPMADD52HUQ, -1}

	sum, steps, rest := t.zeros(n+m), f.Copy(operand.U32(lanes-1)), f.NewLabel("rest")
	first := func(m int) {
		f.Comment("sum = H(7)")
		t.term(sum, m, half{f.VPMADD52HUQ, 0})
	}
	term := func(m int, halves ...half) []reg.VecVirtual {
		if t.square {
			return t.term(t.zeros(2*m-1), m, halves...)
		}
		return t.term(t.zeros(n+m-1), m, halves...)
	}
	step := func(m int) {
		f.Comment("sum = sum·R + L(s) + H(s-1)")
		t.horner(sum, term(m, low, high))
		f.Advance(-1, t.b)
	}
	if o.bShort != nil && m > 1 {
		// A step skips b's last vector while both its digits there are zero. A digit is 13 nibbles.
		nibbles, top := f.GP64(), f.NewLabel("short")
		f.LEAQ(operand.Mem{Base: o.bShort, Index: o.bShort, Scale: 1, Disp: 2 * 13}, nibbles)
		f.TESTQ(nibbles, nibbles)
		f.Unless(f.JGT, func() {
			first(m - 1)
			f.Here(top)
			step(m - 1)
			f.DECQ(steps)
			f.ADDQ(operand.U8(13), nibbles)
			f.JLE(top)
			f.JMP(rest)
		})
	}
	first(m)
	f.Here(rest)
	f.Repeat(steps, func() { step(m) })
	f.Comment("sum = sum·R + L(0)")
	t.horner(sum, term(m, low))
	for k, v := range sum {
		f.VMOVDQU64(v, c.Offset(64*k))
	}
}

// eachSize multiplies by the tile for n ≥ m vectors.
func (o tileOperands) eachSize(f *x86.Func, n, m reg.Register) {
	done := f.NewLabel("done")
	f.Switch(n, 1, tileVectors, func(n int) {
		least := 1
		if o.a == o.b {
			least = n
		}
		f.Switch(m, least, n, func(m int) {
			if o.aShort != nil && o.a != o.b && m > 1 {
				f.CMPQ(o.aShort, operand.I8(-vectorBytes/2))
				f.Unless(f.JGT, func() {
					o.multiply(f, n, m, true)
					f.JMP(done)
				})
			}
			o.multiply(f, n, m, false)
			f.JMP(done)
		})
	})
	f.Here(done)
}

func vectorCount(f *x86.Func, name string) reg.GPVirtual {
	n := f.Len(name)
	f.SHRQ(operand.U8(3), n)
	return n
}

func start(f *x86.Func, name string) operand.Mem { return x86.Word(f.Base(name), 0) }

func mulTile52(f *x86.Func) {
	tileOperands{c: start(f, "c"), a: start(f, "a"), b: start(f, "b")}.eachSize(f, vectorCount(f, "a"), vectorCount(f, "b"))
	f.RetVector()
}

func sqrTile52(f *x86.Func) {
	a, n := start(f, "a"), vectorCount(f, "a")
	tileOperands{c: start(f, "c"), a: a, b: a}.eachSize(f, n, n)
	f.RetVector()
}

// smallProduct multiplies x by the parameter named y, through digits in the frame.
func smallProduct(f *x86.Func, y string) {
	const operandBytes = 64 * tileVectors
	frame := f.GP64()
	f.LEAQ(f.AllocLocal(2*operandBytes+64).Offset(63), frame)
	f.ANDQ(operand.I8(-64), frame)

	s, a := newSplitter(f), x86.Word(frame, 0)
	n, aShort := s.small(a, "x")
	b, m, bShort := a, n, aShort
	if y != "x" {
		b = a.Offset(operandBytes)
		m, bShort = s.small(b, y)
	}
	tileOperands{a, a, b, aShort, bShort}.eachSize(f, n, m) // a tile stores its columns last, so they may replace the digits
	join(f, f.Base("z"), frame, byteCount(f, "z", ofLimbs))
	f.RetVector()
}

func mulSmall52(f *x86.Func) { smallProduct(f, "y") }

func sqrSmall52(f *x86.Func) { smallProduct(f, "x") }
