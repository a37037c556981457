package butterfly

import "github.com/numtower/numtower/gen_asm/arm"

// spareBits returns a register with the bits by which a coefficient falls short of three words.
func spareBits(f *arm.Func, width arm.Reg) arm.Reg {
	spare := f.Copy(arm.Imm(wideBytes))
	f.Op("SUB", width, spare)
	return shifted(f, "LSL", spare, 3)
}

func splitARM64(f *arm.Func) {
	zs, copies, c, width := f.Base("z"), f.Base("again"), f.Base("c"), f.Arg("width")
	spare := spareBits(f, width)
	eachLane(f, c, []arm.Reg{zs, copies}, func(n integers) {
		z, again, x := f.Copy(zs), f.Copy(copies), f.Base("x")
		row := func(i int) arm.Reg { return f.Copy(arm.Word(c, i*lanes)) }
		inverse, second, third := row(inverseRow), row(powerRow), row(powerRow+2)
		repeat(f, shifted(f, "LSR", f.Len("z"), 3), func() {
			pieces, high := f.Load(x, 0, 2), f.Copy(arm.ZR)
			f.Op("ADD", width, x)
			last := f.Copy(arm.Word(x, -1))
			f.Op("LSR", spare, last)
			addProduct(f, high, pieces[0], pieces[1], second)
			addProduct(f, high, pieces[0], last, third)
			n.divideByRadix(high, pieces[0], inverse)
			f.Op("MOVD.P", high, arm.Word(z, lanes))
			f.Op("MOVD.P", high, arm.Word(again, lanes))
		})
	})
	f.Ret()
}

// joinARM64 sums a column of words at a time. Its products are below 2^115, so two words hold the sum.
func joinARM64(f *arm.Func) {
	z, x, c := f.Base("z"), f.Base("x"), f.Base("c")
	repeat(f, shifted(f, "LSR", f.Len("x"), 3), func() {
		v := f.Regs(coefficientWords)
		f.Scope(func() {
			y := append(f.LoadNext(x, lanes), f.Copy(arm.Imm(1<<(primeBits-1))))
			q := y[lanes]
			for lane := range lanes {
				f.Scope(func() {
					n, w := integers{f, f.Copy(arm.Word(c, primeRow*lanes+lane))}, f.Base("w")
					factor := f.Copy(arm.Word(w, lane))
					f.Op("MOVD", arm.Word(w, lanes+lane), w)
					n.mul(y[lane], scalarTwiddle{factor, w})
					f.Op("ADD", y[lane], q)
				})
			}
			shifted(f, "LSR", q, primeBits)
			cofactor := func(row, k int) arm.Reg { return f.Copy(arm.Word(c, (cofactorRow+row)*lanes+k)) }
			f.Op("MOVD", arm.ZR, v[0])
			for k := range coefficientWords - 1 {
				f.Op("MOVD", arm.ZR, v[k+1])
				for row := range y {
					f.Scope(func() { addProduct(f, v[k+1], v[k], y[row], cofactor(row, k)) })
				}
			}
			top := v[coefficientWords-1]
			f.Op("MADD", cofactor(lanes, coefficientWords-1), top, q, top)
		})
		shiftOutARM64(f, z, v)
	})
	f.Ret()
}

func shiftOutARM64(f *arm.Func, z arm.Reg, v []arm.Reg) {
	f.Comment("v += carry")
	carry, width, sign := f.Base("carry"), f.Arg("width"), f.Reg()
	addends := append(f.Load(carry, 0, carryWords), sign, sign, sign)
	f.Op("ASR", arm.Imm(63), addends[carryWords-1], sign)
	f.Op("ADDS", addends[0], v[0])
	for k := 1; k < len(v); k++ {
		f.Op("ADCS", addends[k], v[k])
	}
	f.Comment("z, carry = the low width bytes of v, and the rest")
	f.Store(z, 0, v[:2])
	f.Unless(func() {
		for k := len(v) - 1; k >= 2; k-- {
			f.Op("EXTR", arm.Imm(56), v[k-1], v[k], v[k])
		}
	}, "TBZ", arm.Imm(0), width)
	f.Op("ADD", width, z)
	f.Op("MOVD", v[2], arm.Word(z, -1))
	f.Store(carry, 0, v[3:])
}
