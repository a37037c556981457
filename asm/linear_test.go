package asm_test

import (
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

type words = []word.Word

const longestOperand = 4099

// eachLength calls test several times at every length from 0 to 100 words, and at some long ones.
func eachLength(test func(n int)) {
	for range testkit.Scale(12, 2) {
		for n := range 101 {
			test(n)
		}
		for _, n := range []int{127, 128, 129, 255, 256, 1000, longestOperand} {
			test(n)
		}
	}
}

func TestAddAndSub(t *testing.T) {
	twins := testkit.NewTwins(t, 3, longestOperand)
	for name, sum := range map[string]func(z, x, y words, carry word.Word) word.Word{"Add": asm.Add, "Sub": asm.Sub} {
		r := testkit.NewRand(1)
		eachLength(func(n int) {
			x, y, carry := r.Words(n), r.Words(n), word.Word(r.IntN(2))
			twins.Compare(name, func(v []words) words { return words{sum(v[0], v[1], v[2], carry)} }, testkit.Rubbish(n), x, y)
			twins.Compare(name+" into x", func(v []words) words { return words{sum(v[0], v[0], v[1], carry)} }, x, y)
			twins.Compare(name+" into y", func(v []words) words { return words{sum(v[1], v[0], v[1], carry)} }, x, y)
			twins.Compare(name+" of itself", func(v []words) words { return words{sum(v[0], v[0], v[0], carry)} }, x)
		})
	}
}

func TestUnevenSumsOfLimbs(t *testing.T) {
	twins := testkit.NewTwins(t, 3, longestOperand+200)
	for name, sum := range map[string]func(z, x, y []word.Limb) word.Word{"AddLimbs": asm.AddLimbs, "SubLimbs": asm.SubLimbs} {
		r := testkit.NewRand(4)
		eachLength(func(n int) {
			x, y, gap := r.Words(n+r.IntN(1+r.IntN(150))), r.Words(n), r.IntN(20)
			i := r.IntN(min(2, len(x)+1))
			j := r.IntN(min(2, n+1))
			if len(x) == n {
				j = max(i, j)
			}
			call := func(z, x, y words) words { return words{sum(trimLimbs(z, i), trimLimbs(x, i), trimLimbs(y, j))} }
			twins.Compare(name, func(v []words) words { return call(v[0], v[1], v[2]) }, testkit.Rubbish(len(x)), x, y)
			twins.Compare(name+" into x", func(v []words) words { return call(v[0], v[0], v[1]) }, x, y)
			twins.Compare(name+" below x", func(v []words) words { return call(v[0], v[0][gap:], v[1]) }, append(testkit.Rubbish(gap), x...), y)
			twins.Compare(name+" into y", func(v []words) words {
				return words{sum(trimLimbs(v[0], j), trimLimbs(v[1], i), trimLimbs(v[0][:n], j))}
			}, append(y, testkit.Rubbish(len(x)-n+1)...), x)
		})
	}
}

func TestShifts(t *testing.T) {
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 2, longestOperand+9)
	eachLength(func(n int) {
		x, shift, gap := r.Words(n), 1+r.UintN(63), r.IntN(10)
		twins.Compare("Lsh", func(v []words) words { return words{asm.Lsh(v[0], v[1], shift)} }, testkit.Rubbish(n), x)
		twins.Compare("Rsh", func(v []words) words { return words{asm.Rsh(v[0], v[1], shift)} }, testkit.Rubbish(n), x)
		x = r.Words(n + gap)
		twins.Compare("Lsh in place", func(v []words) words { return words{asm.Lsh(v[0][gap:], v[0][:n], shift)} }, x)
		twins.Compare("Rsh in place", func(v []words) words { return words{asm.Rsh(v[0][:n], v[0][gap:], shift)} }, x)
	})
}

func TestProductsByAWord(t *testing.T) {
	twins := testkit.NewTwins(t, 2, longestOperand)
	for name, row := range map[string]func(z, x words, y, carry word.Word) word.Word{
		"MulWord": asm.MulWord, "AddMulWord": asm.AddMulWord, "SubMulWord": asm.SubMulWord,
	} {
		r := testkit.NewRand(3)
		eachLength(func(n int) {
			x, y, carry := r.Words(n), r.Word(), r.Word()
			twins.Compare(name, func(v []words) words { return words{row(v[0], v[1], y, carry)} }, r.Words(n), x)
			twins.Compare(name+" in place", func(v []words) words { return words{row(v[0], v[0], y, carry)} }, x)
		})
	}
}
