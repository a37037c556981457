package suite

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/asm"
)

func TestOperandsAreManyExactAndRepeatable(t *testing.T) {
	c := Case{Find("divmod"), 301}
	in, distinct := c.Input(), map[string]bool{}
	for i := range in.Count {
		x, y := in.Numbers[0][i], in.Numbers[1][i]
		if distinct[Hex(x, y)] = true; x.BitLen() != 602 || y.BitLen() != 301 {
			t.Fatalf("operand %d has %d and %d bits", i, x.BitLen(), y.BitLen())
		}
	}
	if len(distinct) < 1000 || in.Count&in.Mask() != 0 {
		t.Errorf("%d of %d operands differ, want a power of two from 1000", len(distinct), in.Count)
	}
	if Hex(c.Input().Numbers[1]...) != Hex(in.Numbers[1]...) {
		t.Error("a second draw differs")
	}
}

func TestSelect(t *testing.T) {
	ops, err := Select("GCD", "MulLopsided", "decimal", "gcd")
	want := []string{"gcd", "mul-lopsided", "decimal-add", "decimal-mul", "decimal-parse", "decimal-format"}
	if got := Convert(ops, func(op *Op) string { return op.Name }); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
	if all, _ := Select("all"); !slices.Equal(all, Ops) {
		t.Errorf("all gives %d operations of %d", len(all), len(Ops))
	}
}

func TestSizesOutOfReachAreRefused(t *testing.T) {
	for _, c := range []struct {
		op     string
		size   int64
		memory uint64
		cause  string
	}{
		{"mul", 1, 1 << 30, "least size is 2"},
		{"mul", 1 << 28, 1 << 30, "3.0 GiB of memory, and there is 1.0 GiB"},
		{"hilbert", 1e5, 1 << 36, "of memory"},
		{"mul", 1 << 40, math.MaxUint64, "past the limit"},
		{"ledger", 1 << 40, 1 << 30, "greatest size"},
	} {
		if _, err := Find(c.op).At(c.size, 2, c.memory); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s at %d gives %v, want %q", c.op, c.size, err, c.cause)
		}
	}
	for _, op := range Ops {
		if _, err := op.At(int64(slices.Max(op.Sizes)), 4, 256<<20); err != nil {
			t.Error(err)
		}
	}
}

func TestATierIsInUseOnlyWithinWith(t *testing.T) {
	before := asm.Active()
	for _, tier := range asm.Supported() {
		var within asm.Tier
		if Numtower(tier).With(func() { within = asm.Active() }); within != tier || asm.Active() != before {
			t.Errorf("%v runs on %v and leaves %v", tier, within, asm.Active())
		}
	}
}
