package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestCommittedOutputIsCurrent(t *testing.T) {
	for _, family := range families {
		files, err := family.Render()
		if err != nil {
			t.Fatalf("%s: %v", family.Name, err)
		}
		for name, want := range files {
			got, err := os.ReadFile(filepath.Join(outputDir, name))
			if err != nil || !bytes.Equal(got, want) {
				t.Errorf("asm/%s is out of date (%v): run go generate ./...", name, err)
			}
		}
	}
}
