package debug

import (
	"fmt"
	"strconv"
	"strings"
)

// BuildInfo describes how a program was built.
type BuildInfo struct {
	GoVersion string         `json:",omitempty"`
	Path      string         `json:",omitempty"`
	Main      Module         `json:""`
	Deps      []*Module      `json:",omitempty"`
	Settings  []BuildSetting `json:",omitempty"`
}

// Module is one module of a build.
type Module struct {
	Path    string  `json:",omitempty"`
	Version string  `json:",omitempty"`
	Sum     string  `json:",omitempty"`
	Replace *Module `json:",omitempty"`
}

// BuildSetting is one option of a build.
type BuildSetting struct {
	Key   string `json:",omitempty"`
	Value string `json:",omitempty"`
}

// ReadBuildInfo reports that the program carries no build information.
func ReadBuildInfo() (info *BuildInfo, ok bool) { return nil, false }

const needsQuotes = " \t\r\n\"`"

// String returns the form that ParseBuildInfo reads.
func (bi *BuildInfo) String() string {
	text := ""
	if bi.GoVersion != "" {
		text += "go\t" + bi.GoVersion + "\n"
	}
	if bi.Path != "" {
		text += "path\t" + bi.Path + "\n"
	}
	if bi.Main != (Module{}) {
		text += bi.Main.lines("mod")
	}
	for _, dep := range bi.Deps {
		text += dep.lines("dep")
	}
	for _, setting := range bi.Settings {
		key, value := setting.Key, setting.Value
		if key == "" || strings.ContainsAny(key, needsQuotes+"=") {
			key = strconv.Quote(key)
		}
		if strings.ContainsAny(value, needsQuotes) {
			value = strconv.Quote(value)
		}
		text += "build\t" + key + "=" + value + "\n"
	}
	return text
}

func (m *Module) lines(label string) string {
	start := label + "\t" + m.Path + "\t" + m.Version
	if m.Replace != nil {
		return start + "\n" + m.Replace.lines("=>") + "\n"
	}
	return start + "\t" + m.Sum + "\n"
}

// ParseBuildInfo reads the result of String, all but the Go version.
func ParseBuildInfo(data string) (bi *BuildInfo, err error) {
	bi = new(BuildInfo)
	var replaceable *Module
	lines := strings.Split(data, "\n")
	for i, line := range lines[:len(lines)-1] {
		label, rest, found := strings.Cut(line, "\t")
		if !found {
			continue
		}
		switch label {
		case "path":
			bi.Path = rest
		case "mod":
			replaceable = &bi.Main
			err = replaceable.read(rest)
		case "dep":
			replaceable = new(Module)
			bi.Deps = append(bi.Deps, replaceable)
			err = replaceable.read(rest)
		case "=>":
			err = replaceable.readReplacement(rest)
			replaceable = nil
		case "build":
			bi.Settings = append(bi.Settings, BuildSetting{})
			err = bi.Settings[len(bi.Settings)-1].read(rest)
		}
		if err != nil {
			return nil, fmt.Errorf("could not parse Go build info: line %d: %w", i+1, err)
		}
	}
	return bi, nil
}

func (m *Module) read(line string) error {
	columns := strings.Split(line, "\t")
	if n := len(columns); n != 2 && n != 3 {
		return fmt.Errorf("expected 2 or 3 columns; got %d", n)
	}
	columns = append(columns, "")
	*m = Module{Path: columns[0], Version: columns[1], Sum: columns[2]}
	return nil
}

func (m *Module) readReplacement(line string) error {
	if n := strings.Count(line, "\t") + 1; n != 3 {
		return fmt.Errorf("expected 3 columns for replacement; got %d", n)
	}
	if m == nil {
		return fmt.Errorf("replacement with no module on previous line")
	}
	m.Replace = new(Module)
	return m.Replace.read(line)
}

func isQuoted(s string) bool { return s != "" && (s[0] == '"' || s[0] == '`') }

func (s *BuildSetting) read(line string) (err error) {
	key, value, found := strings.Cut(line, "=")
	switch {
	case isQuoted(line):
		if key, err = strconv.QuotedPrefix(line); err != nil {
			return fmt.Errorf("invalid quoted key in build line")
		}
		if value, found = strings.CutPrefix(line[len(key):], "="); value == "" && !found {
			return fmt.Errorf("build line missing '=' after quoted key")
		} else if !found {
			return fmt.Errorf("unexpected character after quoted key: %q", value[0])
		}
		key, _ = strconv.Unquote(key)
	case line == "":
		return fmt.Errorf("build line missing '='")
	case key == "":
		return fmt.Errorf("build line with missing key")
	case !found:
		return fmt.Errorf("build line missing '=' after key")
	case strings.ContainsAny(key, needsQuotes):
		return fmt.Errorf("unquoted key %q must be quoted", key)
	}
	if isQuoted(value) {
		if value, err = strconv.Unquote(value); err != nil {
			return fmt.Errorf("invalid quoted value in build line")
		}
	} else if strings.ContainsAny(value, needsQuotes) {
		return fmt.Errorf("unquoted value %q must be quoted", value)
	}
	s.Key, s.Value = key, value
	return nil
}
