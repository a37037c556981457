package kernel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// checkWithinADX returns an error if a compiled body for the adx tier needs AVX-512, which no test would notice on a
// CPU that has it. avo hands out all 32 vector registers whatever their width, and the upper 16 are AVX-512's.
func checkWithinADX(function *ir.Function) error {
	const avx2Registers = 16
	if !strings.HasSuffix(function.Name, "ADX") {
		return nil
	}
	for _, instruction := range function.Instructions() {
		newer := slices.ContainsFunc(instruction.ISA, func(isa string) bool { return strings.HasPrefix(isa, "AVX512") })
		upper := slices.ContainsFunc(instruction.Registers(), func(r reg.Register) bool {
			return r.Kind() == reg.KindVector && reg.ToPhysical(r).PhysicalIndex() >= avx2Registers
		})
		if newer || upper {
			return fmt.Errorf("%s: %s needs AVX-512", function.Name, instruction.Opcode)
		}
	}
	return nil
}

// Extensions returns, for each function of the family on amd64, the extensions that its instructions belong to.
func (f Family) Extensions() (map[string][]string, error) {
	file, err := f.compileAMD64()
	if err != nil {
		return nil, err
	}
	extensions := map[string][]string{}
	for _, function := range file.Functions() {
		extensions[function.Name] = function.ISA
	}
	return extensions, nil
}
