package asm

import (
	"os/exec"
	"regexp"
	"testing"
)

// Every kernel is declared go:noescape, and may jump to its twin. So no Go code here may keep a pointer that it is given.
func TestTwinsKeepNoPointer(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the compiler")
	}
	output, err := exec.CommandContext(t.Context(), "go", "build", "-tags=purego", "-gcflags=-m", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	// The forwarders of a build without assembly have the kernels' own signatures.
	if !regexp.MustCompile(`_other\.go.* does not escape`).Match(output) {
		t.Fatalf("the compiler reports nothing on the forwarders:\n%s", output)
	}
	for _, line := range regexp.MustCompile(`.*_other\.go.*leaking param.*`).FindAll(output, -1) {
		t.Errorf("%s", line)
	}
}
