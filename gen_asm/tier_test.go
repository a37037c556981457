package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// askedFor returns the features of x/sys/cpu that package asm joins into a variable of that name.
func askedFor(t *testing.T, variable string) (features []string) {
	t.Helper()
	source, err := os.ReadFile(filepath.Join(outputDir, "tier_amd64.go"))
	if err != nil {
		t.Fatal(err)
	}
	line := regexp.MustCompile(`(?m)^\t` + variable + ` := (x\.Has\w+(?: && x\.Has\w+)*)\r?$`).FindSubmatch(source)
	if line == nil {
		t.Fatalf("tier_amd64.go doesn't set %s to a conjunction of features", variable)
	}
	return strings.Split(strings.ReplaceAll(string(line[1]), "x.Has", ""), " && ")
}

func TestEachTierAsksForWhatItsKernelsUse(t *testing.T) {
	everyCPU := []string{"CMOV", "MMX+", "SSE", "SSE2"}
	adx := slices.Concat(everyCPU, askedFor(t, "hasADX"))
	ifma := slices.Concat(adx, askedFor(t, "hasIFMA"))
	respelled := map[string]string{"BMI": "BMI1", "FMA3": "FMA", "SSE4.1": "SSE41", "SSE4.2": "SSE42"} // from avo's names
	seen := 0
	for _, family := range families {
		functions, err := family.Extensions()
		if err != nil {
			t.Fatalf("%s: %v", family.Name, err)
		}
		for name, extensions := range functions {
			checked := everyCPU // an entry point runs on every tier
			if strings.HasSuffix(name, "ADX") {
				checked = adx
			} else if strings.HasSuffix(name, "IFMA") {
				checked = ifma
			}
			for _, extension := range extensions {
				if seen++; !slices.Contains(checked, cmp.Or(respelled[extension], extension)) {
					t.Errorf("%s uses %s, which its tier doesn't ask for", name, extension)
				}
			}
		}
	}
	if seen == 0 {
		t.Error("avo reports no extensions")
	}
}
