package main

import (
	"os"
	"strings"
	"testing"
)

func TestSamplesRun(t *testing.T) {
	if os.Getenv("NUMTOWER_WASMGC") != "required" {
		t.Skip("the module is not run: that needs Node 22, with which .ci/wasmgc runs this test")
	}
	const want = `(* 1073741824 1073741824 1073741824) => 1237940039285380274899124224
(+ 1/3 1/6 1/2) => 1
(/ 1+2i 3-4i) => #C(-1/5 2/5)
(list (float 1/3) (equal (list 1 2) (list 1 2.0)) (equalp (list 1 2) (list 1 2.0))) => (0.3333333333333333 nil 1)
(if (eql (gcd 12 18) 6) (/ 1 0) 0) => error: division by zero
-2.0 => -2.0
(+ nil 1) => error: an operand of the wrong kind
`
	var out strings.Builder
	if err := run(&out, "node", append(samples, "-2.0", "(+ nil 1)")); err != nil || out.String() != want {
		t.Errorf("got %s%v", &out, err)
	}
}

func TestFaultsInTheSourceAreNamed(t *testing.T) {
	for source, want := range map[string]string{
		"(+ 1": "ends early", "": "ends early", "1 2": "follows", "(sin 1)": `"sin"`, "(eql 1 2 3)": "3 operands", "(+ 1 x)": `"x"`,
	} {
		if _, err := compile([]string{source}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}
