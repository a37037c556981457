package towergo

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Tested names the releases of Go on which the hooks were tested.
const Tested = "Go 1.26.0, 1.26.8 and 1.27.5"

// mark is recorded in a program's build settings. Its pattern matches no package, so it changes nothing else. A build
// tag would be lost as soon as a plain go command was given tags of its own.
const mark = "-asmflags=towergo=-D=numtower"

// A Command is the go command, set up to build with the engine.
type Command struct {
	Path string     // of the toolchain's own go
	Args []string   // after the program's name
	Env  []Variable // to be added to the environment
}

// A Variable is one of the environment.
type Variable struct{ Name, Value string }

// settings are what the go command says of itself.
type settings struct{ GOROOT, GOVERSION, GOFLAGS, GOFIPS140, GOCACHE string }

// A setup is a toolchain and its mirror.
type setup struct {
	origin, goroot string
	files          map[string][]byte // that differ in the mirror
}

// New returns the command that does what go verb args would, with the engine. It makes the mirror if need be.
func New(verb string, args []string) (*Command, error) {
	flags := flagsOf(verb, args)
	chdir, _ := lastFlag(flags, "C")
	given, err := askGo(chdir.value)
	if err != nil {
		return nil, err
	}
	defaults := flagsOf("test", splitGOFLAGS(given.GOFLAGS))
	if f, found := lastFlag(slices.Concat(defaults, flags), "compiler"); found && f.value != "gc" {
		return nil, fmt.Errorf("the compiler %s has a math/big of its own", f.value)
	}
	s, err := prepare(given)
	if err != nil {
		return nil, err
	}

	args, goflags := slices.Clone(args), given.GOFLAGS
	if f, found := lastFlag(slices.Concat(defaults, flags), "overlay"); found {
		moved, err := s.moveOverlay(chdir.value, f.value)
		switch _, inArgs := lastFlag(flags, "overlay"); {
		case err != nil:
			return nil, err
		case moved != "" && inArgs:
			args[f.last] = strings.TrimSuffix(args[f.last], f.value) + moved
		case moved != "":
			goflags += ` "-overlay=` + moved + `"`
		}
	}
	if f, found := lastFlag(flags, "asmflags"); found {
		args = slices.Insert(args, f.last+1, mark) // only the last is recorded
	}
	if !strings.HasSuffix(goflags, mark) {
		goflags = strings.TrimSpace(goflags + " " + mark)
	}

	// A switch to another toolchain would leave the engine behind, and the one that go.mod asks for is chosen already.
	env := []Variable{{"GOROOT", s.goroot}, {"GOTOOLCHAIN", "local"}, {"GOFLAGS", goflags}}
	path, err := exec.LookPath(filepath.Join(s.origin, "bin", "go"))
	onPath, _ := exec.LookPath("go")
	if err != nil {
		path = onPath // a distribution may keep it elsewhere
	} else if !sameFile(path, onPath) {
		env = append(env, Variable{"PATH", filepath.Dir(path) + string(filepath.ListSeparator) + os.Getenv("PATH")})
	}
	return &Command{path, append([]string{verb}, args...), env}, nil
}

// askGo returns the settings of the toolchain that the go command chooses in dir.
func askGo(dir string) (s settings, err error) {
	ask := exec.Command("go", "env", "-json", "GOROOT", "GOVERSION", "GOFLAGS", "GOFIPS140", "GOCACHE")
	ask.Dir, ask.Stderr = dir, os.Stderr
	text, err := ask.Output()
	if err != nil {
		return s, fmt.Errorf("go env: %w", err)
	}
	return s, json.Unmarshal(text, &s)
}

// releasePattern finds the release in versions such as "go1.26.8-X:jsonv2" and "devel go1.28-abcdef".
var releasePattern = regexp.MustCompile(`go1\.\d+`)

func prepare(given settings) (*setup, error) {
	if given.GOFIPS140 != "" && given.GOFIPS140 != "off" {
		return nil, fmt.Errorf("GOFIPS140 is %s, but parts of crypto would run on the engine, which is not validated", given.GOFIPS140)
	}
	origin, release := originOf(given.GOROOT), releasePattern.FindString(given.GOVERSION)
	patched, err := patchedFiles(os.DirFS(origin), release)
	if version.Compare(release, "go1.26") < 0 {
		err = errors.New("the engine needs Go 1.26 or later")
	}
	if err != nil {
		return nil, fmt.Errorf("math/big of %s, in %s, is not recognised: %w\nThis towergo was tested on %s; a later one may know more",
			given.GOVERSION, origin, err, Tested)
	}
	files, err := engineFiles(Sources)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, patched)

	goroot, err := inCache(given.GOCACHE, func(dir string) (string, error) { return mirror(dir, origin, given.GOVERSION, files) })
	if err != nil {
		return nil, fmt.Errorf("mirroring %s: %w", origin, err)
	}
	return &setup{origin, goroot, files}, nil
}

// inCache calls fill on towergo's folder in the user's cache, and if that fails, on one in the go command's. Containers
// and packagers' sandboxes often have a home that can't be written, and name only GOCACHE.
func inCache(gocache string, fill func(dir string) (string, error)) (made string, err error) {
	own, err := os.UserCacheDir()
	for _, cache := range []string{own, gocache} {
		if !filepath.IsAbs(cache) {
			continue
		}
		made, failure := fill(filepath.Join(cache, "numtower", "towergo"))
		if failure == nil {
			return made, nil
		}
		err = errors.Join(err, failure)
	}
	return "", errors.Join(err, errors.New("set GOCACHE to the absolute path of a folder that can be written"))
}

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}

// Run runs the command on this process's streams and returns its exit status. Where the system allows, the command
// takes this process's place, and Run returns only on failure.
func (c *Command) Run() (status int, err error) {
	for _, v := range c.Env {
		if err := os.Setenv(v.Name, v.Value); err != nil {
			return 0, err
		}
	}
	return become(c.Path, c.Args)
}
