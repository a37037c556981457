package butterfly

import (
	"regexp"
	"strings"
	"testing"
)

// avo hands out all 32 vector registers whatever their width, and the upper 16 fault on a CPU without AVX-512.
func TestADXKernelsKeepToAVX2Registers(t *testing.T) {
	files, err := Family.Render()
	if err != nil {
		t.Fatal(err)
	}
	upper, checked := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+)\b`), 0
	for function := range strings.SplitSeq(string(files["butterfly_amd64.s"]), "TEXT ·") {
		if name, _, _ := strings.Cut(function, "("); strings.HasSuffix(name, "ADX") {
			checked++
			if register := upper.FindString(function); register != "" {
				t.Errorf("%s uses %s", name, register)
			}
		}
	}
	if checked != len(Family.Kernels) {
		t.Errorf("found %d of %d kernels", checked, len(Family.Kernels))
	}
}
