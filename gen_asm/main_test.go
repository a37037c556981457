package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestCommittedOutputIsCurrent(t *testing.T) {
	for _, o := range outputs() {
		files, err := o.render()
		if err != nil {
			t.Fatalf("%s: %v", o.name, err)
		}
		for name, want := range files {
			got, err := os.ReadFile(filepath.Join(o.dir, name))
			if err != nil || !bytes.Equal(got, want) {
				t.Errorf("%s is out of date (%v): run go generate ./...", name, err)
			}
		}
	}
}
