package montgomery

import (
	"github.com/numtower/numtower/gen_asm/arm"
)

// These kernels slide a window as the amd64 ones do. There are registers enough to hold the row's vector too.

// switchARM64 emits body for each value from least to most, and runs the one that n holds, or the last if n is larger.
func switchARM64(f *arm.Func, n arm.Reg, least, most int, body func(n int)) {
	if least == most {
		f.Scope(func() { body(least) })
		return
	}
	middle := (least + most) / 2
	f.Op("CMP", arm.Imm(int64(middle)), n)
	f.Unless(func() { switchARM64(f, n, least, middle, body) }, "BGT")
	switchARM64(f, n, middle+1, most, body)
}

// chain returns the opcode of step i in a chain of additions.
func chain(i int) string {
	if i == 0 {
		return "ADDS"
	}
	return "ADCS"
}

// rowARM64 sets out + B·w = w + d·v + in. With one carry flag, the products' low halves go first and then the high.
func rowARM64(f *arm.Func, w, v []arm.Reg, d, in, out arm.Reg) {
	f.Scope(func() {
		half, top := f.Reg(), f.Reg()
		for j, r := range w {
			f.Op("MUL", d, v[j], half)
			f.Op(chain(j), half, r)
		}
		f.Op("ADC", arm.ZR, arm.ZR, top)
		f.Op("ADDS", in, w[0], out)
		for j, above := range append(w[1:len(w):len(w)], top) {
			f.Op("UMULH", d, v[j], half)
			f.Op("ADCS", half, above, w[j])
		}
	})
}

// clearingRowARM64 sets B·w = w + d·m, for the d that clears w's lowest word. That word carries unless it is zero.
func clearingRowARM64(f *arm.Func, w, m []arm.Reg, d arm.Reg) {
	f.Scope(func() {
		half, top := f.Reg(), f.Reg()
		f.Op("CMP", arm.Imm(1), w[0])
		for j := 1; j < len(w); j++ {
			f.Op("MUL", d, m[j], half)
			f.Op("ADCS", half, w[j])
		}
		f.Op("ADC", arm.ZR, arm.ZR, top)
		for j, above := range append(w[1:len(w):len(w)], top) {
			f.Op("UMULH", d, m[j], half)
			f.Op(chain(j), half, above, w[j])
		}
	})
}

func clearARM64(f *arm.Func, regs []arm.Reg) {
	for _, r := range regs {
		f.Op("MOVD", arm.ZR, r)
	}
}

func mulARM64(f *arm.Func) {
	t := f.Base("t")
	switchARM64(f, f.Len("m"), 2, windowWords, func(n int) {
		f.Comment("t = x·y")
		f.Scope(func() {
			w, x, y, d, out := f.Regs(n), f.Load(f.Base("x"), 0, n), f.Base("y"), f.Reg(), f.Reg()
			clearARM64(f, w)
			for i := range n {
				f.Op("MOVD", arm.Word(y, i), d)
				rowARM64(f, w, x, d, arm.ZR, out)
				f.Op("MOVD", out, arm.Word(t, i))
			}
			f.Store(t, n, w)
		})
		finishARM64(f, f.Load(t, 0, n), t)
		f.Ret()
	})
}

func sqrARM64(f *arm.Func) {
	t, count := f.Base("t"), f.Arg("count")
	switchARM64(f, f.Len("m"), 2, windowWords, func(n int) {
		w := f.Load(f.Base("z"), 0, n)
		f.Repeat(count, func() {
			f.Scope(func() { triangleARM64(f, w, t) })
			f.Scope(func() { diagonalARM64(f, w, t) })
			f.Scope(func() { finishARM64(f, w, t) })
		})
		f.Ret()
	})
}

// triangleARM64 sets all but the first and last of t's 2n words to the sum of the products of distinct words of z.
// Each row starts two words higher than the last and is one shorter, so the window drops its lowest word.
func triangleARM64(f *arm.Func, z []arm.Reg, t arm.Reg) {
	f.Comment("t = Σ z[i]·z[j]·B^(i+j) for i < j")
	w, out := f.Regs(len(z)-1), f.Reg()
	clearARM64(f, w)
	for i := range w {
		rowARM64(f, w[i:], z[i+1:], z[i], arm.ZR, out)
		f.Store(t, 2*i+1, []arm.Reg{out, w[i]})
	}
}

// diagonalARM64 completes the square from its triangle. The lower half replaces z, and the upper half stays in t.
func diagonalARM64(f *arm.Func, z []arm.Reg, t arm.Reg) {
	f.Comment("t = 2·t + Σ z[i]²·B^2i")
	n := len(z)
	lower, half, twice, pair := f.Regs(n), f.Reg(), f.Reg(), f.Regs(2)
	f.Op("MUL", z[0], z[0], lower[0])
	below := arm.ZR
	for p := 1; p < 2*n; p++ {
		current := arm.ZR
		if p < 2*n-1 {
			current = pair[p%2]
			f.Op("MOVD", arm.Word(t, p), current)
		}
		f.Op("ADD", current, current, twice)
		f.Op("ORR", arm.Shr(below, 63), twice)
		f.Op([]string{"MUL", "UMULH"}[p%2], z[p/2], z[p/2], half)
		if below = current; p < n {
			f.Op(chain(p-1), half, twice, lower[p])
		} else {
			f.Op(chain(p-1), half, twice)
			f.Op("MOVD", twice, arm.Word(t, p))
		}
	}
	for i, r := range lower {
		f.Op("MOVD", r, z[i])
	}
}

// finishARM64 reduces a product whose lower half is in w and upper half in t, into both w and z.
func finishARM64(f *arm.Func, w []arm.Reg, t arm.Reg) {
	f.Comment("z = (t + q·m)/B^n, less m if that reaches B^n")
	m, inverse, d := f.Load(f.Base("m"), 0, len(w)), f.Arg("inverse"), f.Reg()
	for range w {
		f.Op("MUL", inverse, w[0], d)
		clearingRowARM64(f, w, m, d)
	}
	for i, r := range w {
		f.Op("MOVD", arm.Word(t, len(w)+i), d)
		f.Op(chain(i), d, r)
	}
	for _, r := range m {
		f.Op("CSEL", arm.HS, r, arm.ZR, r)
	}
	opcode := "SUBS"
	for i, r := range w {
		f.Op(opcode, m[i], r)
		opcode = "SBCS"
	}
	f.Store(f.Base("z"), 0, w)
}

// reduceARM64 is reduceADX for arm64. The quotient words wait in the words of t that they cleared.
func reduceARM64(f *arm.Func) {
	t, left, carry := f.Base("t"), f.Len("m"), f.Copy(arm.ZR)
	next := f.NewLabel("window")
	f.Label(next)
	switchARM64(f, left, 0, windowWords, func(k int) {
		if k == 0 {
			f.Ret(carry)
			return
		}
		w, m, d := f.Load(t, 0, k), f.Base("m"), f.Reg()
		f.Scope(func() {
			v, inverse, rows := f.LoadNext(m, k), f.Arg("inverse"), f.Copy(arm.Imm(int64(k)))
			f.Repeat(rows, func() {
				f.Op("MUL", inverse, w[0], d)
				f.Put(d, t, 1)
				clearingRowARM64(f, w, v, d)
			})
		})
		quotient, rows, through := f.Load(t, -k, k), f.Len("m"), f.Reg()
		f.Op("SUB", arm.Imm(int64(k)), rows)
		f.Unless(func() {
			f.Repeat(rows, func() {
				f.Op("MOVD.P", arm.Word(m, 1), d)
				f.Op("MOVD", arm.Word(t, 0), through)
				rowARM64(f, w, quotient, d, through, through)
				f.Put(through, t, 1)
			})
		}, "CBZ", rows)
		f.Comment("Add the window to t. Its carry belongs where the next window will end up.")
		f.Op("CMP", arm.Imm(1), carry)
		for i, r := range w {
			f.Op("MOVD", arm.Word(t, i), d)
			f.Op("ADCS", d, r)
		}
		f.Op("ADC", arm.ZR, arm.ZR, carry)
		f.Store(t, 0, w)
		f.Op("SUB", arm.Shl(f.Len("m"), 3), t)
		f.Advance(k, t)
		f.Op("SUB", arm.Imm(int64(k)), left)
		f.Op("JMP", next)
	})
}
