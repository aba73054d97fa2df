package os

import (
	"errors"
	"internal/kernel"
	"strings"
	"syscall"
)

// Getenv returns an environment variable, or "" if it is not set.
func Getenv(key string) string {
	value, _ := kernel.Getenv(key)
	return value
}

// LookupEnv returns an environment variable, and whether it is set.
func LookupEnv(key string) (string, bool) { return kernel.Getenv(key) }

// Setenv sets an environment variable.
func Setenv(key, value string) error { return NewSyscallError("setenv", syscall.Setenv(key, value)) }

// Unsetenv removes an environment variable.
func Unsetenv(key string) error { return syscall.Unsetenv(key) }

// Clearenv empties the environment.
func Clearenv() { kernel.Clearenv() }

// Environ lists the environment as key=value.
func Environ() []string { return kernel.Environ() }

// ExpandEnv replaces $name and ${name} with environment variables.
func ExpandEnv(s string) string { return Expand(s, Getenv) }

// Expand replaces $name and ${name} with what mapping gives.
func Expand(s string, mapping func(string) string) string {
	expanded := ""
	for {
		before, rest, found := strings.Cut(s, "$")
		if !found || rest == "" {
			return expanded + s
		}
		var name string
		name, s = cutVariable(rest)
		expanded += before
		if name != "" {
			expanded += mapping(name)
		} else if len(s) == len(rest) {
			expanded += "$"
		}
	}
}

// cutVariable splits off the name after a dollar sign. Broken braces are consumed, and give no name.
func cutVariable(s string) (name, rest string) {
	if s[0] == '{' {
		if name, rest, closed := strings.Cut(s[1:], "}"); closed {
			return name, rest
		}
		return "", s[1:]
	}
	if strings.Contains("*#$@!?-0123456789", s[:1]) {
		return s[:1], s[1:]
	}
	rest = strings.TrimLeft(s, "_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	return s[:len(s)-len(rest)], rest
}

// UserHomeDir returns $HOME.
func UserHomeDir() (string, error) {
	if home := Getenv("HOME"); home != "" {
		return home, nil
	}
	return "", errors.New("$HOME is not defined")
}

// UserCacheDir returns the directory for the user's caches.
func UserCacheDir() (string, error) { return userDir("XDG_CACHE_HOME", "/.cache") }

// UserConfigDir returns the directory for the user's settings.
func UserConfigDir() (string, error) { return userDir("XDG_CONFIG_HOME", "/.config") }

func userDir(variable, underHome string) (string, error) {
	switch dir, home := Getenv(variable), Getenv("HOME"); {
	case strings.HasPrefix(dir, "/"):
		return dir, nil
	case dir != "":
		return "", errors.New("path in $" + variable + " is relative")
	case home == "":
		return "", errors.New("neither $" + variable + " nor $HOME are defined")
	default:
		return home + underHome, nil
	}
}
