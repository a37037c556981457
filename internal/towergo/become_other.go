//go:build !unix

package towergo

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
)

// become runs the program and waits for it. An interrupt reaches both processes, and is left to the program.
func become(path string, args []string) (status int, err error) {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	child := exec.Command(path, args...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	err = child.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}
