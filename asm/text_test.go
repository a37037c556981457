package asm_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

const decimalGroup = 19

// lastBytes views the last n bytes of x, so that text ends at a guard page.
func lastBytes(x words, n int) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), 8*len(x))[8*len(x)-n:]
}

func holdingText(text string) words {
	x := make(words, (len(text)+7)/8)
	copy(lastBytes(x, len(text)), text)
	return x
}

// decimalGroups returns n groups, many of them at or next to a multiple of a power of ten, and their text.
func decimalGroups(r testkit.Rand, n int) (groups words, text string) {
	var b strings.Builder
	for range n {
		unit := word.Word(1)
		for range r.IntN(decimalGroup) {
			unit *= 10
		}
		group := word.Word(r.Uint64N(1e19)) / unit * unit
		if r.IntN(2) == 0 {
			group += unit - 1
		}
		groups = append(groups, group)
		fmt.Fprintf(&b, "%019d", group)
	}
	return groups, b.String()
}

func readDecimal(groups, text words) word.Word {
	bytes := lastBytes(text, decimalGroup*len(groups))
	return asm.ReadDecimal(groups, unsafe.String(unsafe.SliceData(bytes), len(bytes)))
}

func TestDecimalGroups(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 2, 3*longestOperand)
	eachLength(func(n int) {
		groups, text := decimalGroups(r, min(n, testkit.Scale(n, 33)))
		n = len(groups)
		twins.Compare("ReadDecimal", func(v []words) words {
			if readDecimal(v[0], v[1]) != 0 || !slices.Equal(v[0], groups) {
				t.Fatalf("%s reads as %d", text, v[0])
			}
			return nil
		}, testkit.Rubbish(n), holdingText(text))
		twins.Compare("SpellDecimal", func(v []words) words {
			got := lastBytes(v[0], len(text))
			if asm.SpellDecimal(got, v[1]); string(got) != text {
				t.Fatalf("%d is spelled %s", groups, got)
			}
			return nil
		}, testkit.Rubbish((len(text)+7)/8), groups)
	})
}

func TestSpellDecimalSpellsEveryFourDigits(t *testing.T) {
	groups, want := make(words, 1e4), []byte{}
	for i := range groups {
		groups[i] = word.Word(i)*1_0001_0001_0001 + word.Word(i%1000)*1e16
		want = fmt.Appendf(want, "%019d", groups[i])
	}
	testkit.EachTier(t, func(t *testing.T) {
		got := make([]byte, len(want))
		if asm.SpellDecimal(got, groups); !slices.Equal(got, want) {
			t.Error("the text differs from fmt's")
		}
	})
}

func TestReadDecimalSeesEveryStrayByte(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for at := range 2 * decimalGroup {
			for c := range 256 {
				text := []byte(strings.Repeat("09"[at%2:][:1], 2*decimalGroup))
				text[at] = byte(c)
				if bad := asm.ReadDecimal(make(words, 2), string(text)); (bad == 0) != ('0' <= c && c <= '9') {
					t.Fatalf("%q gives %d", text, bad)
				}
			}
		}
	})
}

func valueInBase(digits words, base word.Word) *big.Int {
	value, b := new(big.Int), testkit.Big(words{base})
	for _, digit := range digits {
		value.Add(value.Mul(value, b), testkit.Big(words{digit}))
	}
	return value
}

func TestJoinAndPeelGroups(t *testing.T) {
	const longest = 256 // the work is quadratic
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 2, longest+4)
	eachLength(func(n int) {
		if n > testkit.Scale(longest, 33) {
			return
		}
		base := max(r.Word(), 2)
		digits := r.Words(n)
		for i := range digits {
			digits[i] = min(digits[i], base-1)
		}
		want := valueInBase(digits, base)
		twins.Compare("JoinGroups", func(v []words) words {
			if asm.JoinGroups(v[0], base); testkit.Big(v[0]).Cmp(want) != 0 {
				t.Fatalf("%x in base %x joins to %x", digits, base, v[0])
			}
			return nil
		}, digits)

		peel := func(v []words) words { asm.PeelGroups(v[0], v[1], base); return nil }
		twins.Compare("PeelGroups", peel, testkit.Rubbish(n), r.Words(r.IntN(n+4)))

		// (want + 1/2)/base^n has those digits.
		f, got := make(words, n+1), testkit.Rubbish(n)
		want.Lsh(want.SetBit(want.Lsh(want, 1), 0, 1), uint(word.Bits*len(f)-1))
		copy(f, testkit.FromBig(want.Quo(want, valueInBase(append(words{1}, make(words, n)...), base))))
		if asm.PeelGroups(got, f, base); !slices.Equal(got, digits) {
			t.Fatalf("%x in base %x peels as %x", digits, base, got)
		}
	})
}

func TestSplitGroups(t *testing.T) {
	r, twins := testkit.NewRand(3), testkit.NewTwins(t, 2, 128)
	eachLength(func(n int) {
		if n > testkit.Scale(100, 20) {
			return
		}
		for range 1 + testkit.Scale(100, 20)/(1+n*n) {
			// The base is short of B by no more bits than the extra digit makes up.
			base := max((r.Word()|1<<63)>>r.IntN(max(1, word.Bits/(n+1))), 3)
			if n >= word.Bits {
				base |= 3 << 62
			}
			x, reciprocal := r.Words(n), word.Reciprocal(base<<word.LeadingZeros(base))
			twins.Compare("SplitGroups", func(v []words) words {
				asm.SplitGroups(v[0], v[1], base, reciprocal)
				if valueInBase(v[0], base).Cmp(testkit.Big(x)) != 0 || slices.Max(v[0]) >= base {
					t.Fatalf("%x splits in base %x as %x", x, base, v[0])
				}
				return nil
			}, testkit.Rubbish(n+1), x)
		}
	})
}
