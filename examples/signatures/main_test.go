package main

import (
	"strings"
	"testing"
)

func TestFindsTheForgery(t *testing.T) {
	var out strings.Builder
	if err := run(&out, 301, 20); err != nil || out.String() != "20 signatures under a key of 301 bits; forged: [6]\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
	if run(&out, 8, 20) == nil {
		t.Error("a key of 8 bits was accepted")
	}
}
