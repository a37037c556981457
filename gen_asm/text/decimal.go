package text

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A group of 19 digits is a head of three and a body of 16, which fills a vector.
const (
	groupDigits = 19
	headDigits  = 3
)

// vectors loads a table of 128-bit constants, each a word twice over, into new registers.
func vectors(f *x86.Func, name string, words ...uint64) (regs []reg.VecVirtual) {
	table := f.TableAddress(name, words)
	for i := range words {
		regs = append(regs, f.XMM())
		f.VMOVDDUP(x86.Word(table, i), regs[i])
	}
	return regs
}

// lanes returns a word that repeats the values, each of that many bits.
func lanes(bits int, values ...uint64) (w uint64) {
	for i, v := range slices.Repeat(values, 64/bits/len(values)) {
		w |= v << (i * bits)
	}
	return w
}

func constant(f *x86.Func, v uint64) reg.GPVirtual { return f.Copy(operand.U64(v)) }

// eachGroup emits the loop over the groups and their text.
func eachGroup(f *x86.Func, body func(group, text operand.Mem)) {
	groups, text, n := f.Base("groups"), f.Base("text"), f.Len("groups")
	f.Loop(x86.Loop{Count: n, Pointers: []reg.Register{groups}, Unroll: 1, Body: func(int) {
		body(x86.Word(groups, 0), operand.Mem{Base: text})
		f.ADDQ(operand.I8(groupDigits), text)
	}})
}

func readDecimalADX(f *x86.Func) {
	c := vectors(f, "readDecimal", lanes(8, '0'), lanes(8, 9), lanes(8, 10, 1), lanes(16, 100, 1), lanes(16, 1e4, 1))
	zeros, nines, pairs, fours, eights := c[0], c[1], c[2], c[3], c[4]
	largest, e16 := f.XMM(), constant(f, 1e16)
	f.VMOVDQA(nines, largest)
	eachGroup(f, func(group, text operand.Mem) {
		head, body := f.XMM(), f.XMM()
		f.VMOVD(text, head)
		f.VMOVDQU(text.Offset(headDigits), body)
		f.VPSUBB(zeros, head, head)
		f.VPSLLD(operand.U8(8), head, head)
		f.VPSLLDQ(operand.U8(12), head, head)
		f.VPSUBB(zeros, body, body)
		f.Comment("Join digits in twos, fours and eights.")
		for _, v := range []reg.VecVirtual{head, body} {
			f.VPMAXUB(v, largest, largest)
			f.VPMADDUBSW(pairs, v, v)
			f.VPMADDWD(fours, v, v)
		}
		f.VPACKUSDW(head, body, body)
		f.VPMADDWD(eights, body, body)

		f.Comment("group = head·10^16 + upper·10^8 + lower")
		top, upper, lower := f.GP64(), f.GP64(), f.GP64()
		f.VMOVQ(body, lower)
		f.VPEXTRD(operand.U8(3), body, top.As32())
		f.MOVL(lower.As32(), upper.As32())
		f.SHRQ(operand.U8(32), lower)
		f.IMULQ(e16, top)
		f.IMUL3Q(operand.U32(1e8), upper, upper)
		f.ADDQ(lower, top)
		f.ADDQ(upper, top)
		f.MOVQ(top, group)
	})
	bad := f.Zero()
	f.VPXOR(nines, largest, largest)
	f.VPTEST(largest, largest)
	f.SETNE(bad.As8())
	f.VZEROUPPER()
	f.Ret(bad)
}

func spellDecimalADX(f *x86.Func) {
	// Each quotient is a product by ⌈2^k/d⌉, shifted right by k, which is exact over the range of its dividend.
	c := vectors(f, "spellDecimal", lanes(8, '0'), 1<<40/10000+1, 10000, lanes(16, 1<<19/100+1), lanes(16, 100),
		lanes(16, 1<<16/10+1), lanes(16, 10<<8-1))
	zeros, by1e4, e4, by100, e2, by10, tens := c[0], c[1], c[2], c[3], c[4], c[5], c[6]
	by1e8 := constant(f, 1<<90/100000000+1)
	divide := func(x reg.GPVirtual) (quotient reg.GPVirtual) {
		quotient, t := f.GP64(), f.GP64()
		f.MOVQ(x, reg.RDX)
		f.MULXQ(by1e8, t, quotient)
		f.SHRQ(operand.U8(90-64), quotient)
		f.IMUL3Q(operand.U32(1e8), quotient, t)
		f.SUBQ(t, x)
		return quotient
	}
	// spell turns each 32-bit number below 10^4 into its four characters.
	spell := func(v reg.VecVirtual) {
		q, t := f.XMM(), f.XMM()
		f.VPMULHUW(by100, v, q)
		f.VPSRLW(operand.U8(19-16), q, q)
		f.VPMULLW(e2, q, t)
		f.VPSUBW(t, v, v)
		f.VPSLLD(operand.U8(16), v, v)
		f.VPOR(q, v, v)
		f.VPMULHUW(by10, v, q)
		f.VPSLLW(operand.U8(8), v, v)
		f.VPMULLW(tens, q, q)
		f.VPSUBW(q, v, v)
		f.VPOR(zeros, v, v)
	}
	eachGroup(f, func(group, text operand.Mem) {
		f.Comment("group = top·10^16 + upper·10^8 + lower")
		lower := f.Copy(group)
		upper := divide(lower)
		top := divide(upper)
		head, body, q, t := f.XMM(), f.XMM(), f.XMM(), f.XMM()
		f.VMOVQ(top, head)
		f.VMOVQ(upper, body)
		f.VPINSRQ(operand.U8(1), lower, body, body)

		f.Comment("Split eights of digits into fours, twos and ones.")
		f.VPMULUDQ(by1e4, body, q)
		f.VPSRLQ(operand.U8(40), q, q)
		f.VPMULUDQ(e4, q, t)
		f.VPSUBD(t, body, body)
		f.VPSLLQ(operand.U8(32), body, body)
		f.VPOR(q, body, body)
		spell(head)
		spell(body)
		f.VPSRLD(operand.U8(8), head, head)
		f.VMOVD(head, text)
		f.VMOVDQU(body, text.Offset(headDigits))
	})
	f.VZEROUPPER()
	f.RET()
}
