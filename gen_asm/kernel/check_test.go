package kernel

import (
	"testing"

	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

func TestAnADXBodyMayNotNeedAVX512(t *testing.T) {
	for name, c := range map[string]struct {
		body    func(*x86.Func)
		refused bool
	}{
		"AVX2":              {func(f *x86.Func) { f.VPADDQ(reg.Y0, reg.Y1, reg.Y15) }, false},
		"an upper register": {func(f *x86.Func) { f.VPADDQ(reg.Y0, reg.Y1, reg.Y16) }, true},
		"a newer opcode":    {func(f *x86.Func) { f.VPMULLQ(reg.Y0, reg.Y1, reg.Y2) }, true},
	} {
		k := Kernel{Name: "Try", Signature: "(z []word.Word)", ADX: func(f *x86.Func) { c.body(f); f.RET() }}
		if _, err := (Family{"try", []Kernel{k}}).Render(); (err != nil) != c.refused {
			t.Errorf("%s: got the error %v, want one: %v", name, err, c.refused)
		}
	}
}
