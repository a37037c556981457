// Package kernel describes a kernel once, and renders from that its assembly, its entry point and its declarations.
package kernel

import (
	"fmt"
	"go/token"
	"go/types"
	"strings"
	"unicode"

	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// DigitBits is the width of the digits that IFMA multiplies, as in package word.
const DigitBits = 52

// A Kernel is one function of package asm. For the name Add, the entry point Add jumps by the active tier to addIFMA,
// addADX, addARM64, or the hand-written twin addGeneric. Without an IFMA body that tier runs the ADX one, and a tier
// with no body runs the twin. On arm64 it may also jump by the kind of core, to addNarrow.
type Kernel struct {
	Name      string
	Signature string // such as "(z, x []word.Word, n int) word.Word", with every parameter named
	Doc       string // continues the sentence that starts with Name

	ADX, IFMA func(*x86.Func)
	ARM64     func(*arm.Func)

	// A narrow core runs the ARM64 body, unless there is a Narrow one and NotNarrow, if set, doesn't jump to its label.
	Narrow    func(*arm.Func)
	NotNarrow func(*arm.Func, operand.LabelRef)
}

// A Family is the kernels that share one set of generated files.
type Family struct {
	Name    string
	Kernels []Kernel
}

// Render returns the family's generated files by name.
func (f Family) Render() (map[string][]byte, error) {
	files := map[string][]byte{}
	for suffix, render := range map[string]func() ([]byte, error){
		"_amd64.s":  f.amd64,
		"_arm64.s":  f.arm64,
		"_amd64.go": func() ([]byte, error) { return f.declarations(Kernel.amd64Bodies) },
		"_arm64.go": func() ([]byte, error) { return f.declarations(Kernel.arm64Bodies) },
		"_other.go": f.forwarders,
	} {
		text, err := render()
		if err != nil {
			return nil, fmt.Errorf("%s%s: %w", f.Name, suffix, err)
		}
		files[f.Name+suffix] = text
	}
	return files, nil
}

// symbol names the kernel's body for a tier: GCDBatch and ADX give gcdBatchADX.
func (k Kernel) symbol(tier string) string {
	capitals := strings.IndexFunc(k.Name, unicode.IsLower)
	switch {
	case capitals < 0:
		capitals = len(k.Name)
	case capitals > 1:
		capitals-- // the last capital starts the next word
	}
	return strings.ToLower(k.Name[:capitals]) + k.Name[capitals:] + tier
}

func (k Kernel) twin() string { return k.symbol("Generic") }

// signature parses the signature in a stand-in for package asm, so that generating never needs the project to compile.
func (k Kernel) signature() (*gotypes.Signature, error) {
	word := types.NewPackage(wordPath, "word")
	word.Scope().Insert(types.NewTypeName(token.NoPos, word, "Word", types.Typ[types.Uint64])) // avo loads only basic types
	word.Scope().Insert(types.NewTypeName(token.NoPos, word, "Limb", types.Typ[types.Uint32]))
	word.MarkComplete()

	asm := types.NewPackage("asm", "asm")
	asm.Scope().Insert(types.NewPkgName(token.NoPos, asm, "word", word))
	return gotypes.ParseSignatureInPackage(asm, "func"+k.Signature)
}
