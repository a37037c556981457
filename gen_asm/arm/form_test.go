package arm

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// checkWithLLVM has llvm-mc assemble the spellings, and compares its words with ours, which are in hexadecimal.
func checkWithLLVM(t *testing.T, words, spellings []string) {
	t.Helper()
	candidates, _ := filepath.Glob("/usr/bin/llvm-mc-[0-9]*")
	tool, err := exec.LookPath("llvm-mc")
	if err != nil && len(candidates) == 0 {
		t.Skip("llvm-mc is not installed, so the encodings are not checked")
	} else if err != nil {
		tool = candidates[len(candidates)-1]
	}
	command := exec.CommandContext(t.Context(), tool, "-triple=aarch64", "-show-encoding")
	command.Stdin = strings.NewReader(strings.Join(spellings, "\n"))
	listing, err := command.CombinedOutput()
	encodings := regexp.MustCompile(`encoding: \[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(listing), -1)
	if err != nil || len(encodings) != len(words) || len(words) == 0 {
		t.Fatalf("llvm-mc encoded %d of %d instructions: %v\n%.2000s", len(encodings), len(words), err, listing)
	}
	for i, b := range encodings {
		if want := b[4] + b[3] + b[2] + b[1]; words[i] != want {
			t.Errorf("%s is encoded as %s, want %s", spellings[i], words[i], want)
		}
	}
}

func everyForm() []Form {
	forms := []Form{FADD, FSUB, FMUL, FMLA, FMLS, FNEG, FRINTN, UCVTF, AND, ORR, TBL, UMAXV, zero, Straddle}
	for places := range 65 {
		forms = append(forms, FCVTZS(places))
	}
	for lane := range 2 {
		forms = append(forms, DUP(lane), toGeneral(lane), fromGeneral(lane))
	}
	for l := range Doubles + 1 {
		forms = append(forms, l.ADD(), l.SUB(), l.ZIP1(), l.ZIP2(), l.spread())
		if l < Doubles {
			forms = append(forms, l.MUL(), l.MLS(), l.UMAX(), l.UADDLP())
		}
		for n := range l.bits() {
			forms = append(forms, l.SHL(n), l.SLI(n), l.USHR(n+1), l.SSHR(n+1))
		}
	}
	forms = append(forms, Halves.SQDMULH(), Singles.SQDMULH())
	for _, load := range []bool{false, true} {
		for _, offset := range []int{-256, -16, -1, 0, 3, 16, 255, 1008, 1024, 65520} {
			forms = append(forms, transfer(load, offset))
		}
		for offset := -1100; offset <= 1100; offset++ {
			if both, ok := transferPair(load, offset); ok {
				forms = append(forms, both)
			}
		}
	}
	return forms
}

func TestEveryFormAgreesWithLLVM(t *testing.T) {
	var words, spellings []string
	for _, form := range everyForm() {
		for _, numbers := range [][]int{{0, 1, 2}, {30, 21, 10}, {9, 30, 23}} {
			word, spelling := form.encode(numbers[:len(form.fields)]...)
			words, spellings = append(words, fmt.Sprintf("%08x", word)), append(spellings, spelling)
		}
	}
	checkWithLLVM(t, words, spellings)
}

func TestCommittedWordsAgreeWithLLVM(t *testing.T) {
	var words, spellings []string
	files, _ := filepath.Glob("../../asm/*_arm64.s")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`WORD +\$0x(\w+) // (.*)`).FindAllStringSubmatch(string(text), -1) {
			words, spellings = append(words, match[1]), append(spellings, match[2])
		}
	}
	checkWithLLVM(t, words, spellings)
}

func TestVectorsLiveThroughALoopKeepTheirRegisters(t *testing.T) {
	var outer, early, late Vec
	Define("loop", nil, func(f *Func) {
		outer = f.Clear(f.Vec(1))
		f.Repeat(f.Reg(), func() {
			early = f.Apply(FNEG, outer)
			late = f.Apply(FNEG, early)
		})
	})
	if o, e, l := outer[0].number(), early[0].number(), late[0].number(); o == e || o == l || e != l {
		t.Errorf("the registers are %d, %d and %d: want the first kept, and the second reused", o, e, l)
	}
}
