package mime

import (
	"fmt"
	"slices"
	"strings"
)

// TypeByExtension returns the media type for an extension such as ".html", or "". The system's lists are not read.
func TypeByExtension(ext string) string {
	if found, ok := byExtension[ext]; ok {
		return found
	}
	return byExtension[strings.ToLower(ext)]
}

// ExtensionsByType returns the extensions of a media type, sorted.
func ExtensionsByType(typ string) (extensions []string, err error) {
	wanted, _, err := ParseMediaType(typ)
	if err != nil {
		return nil, err
	}
	for ext, full := range byExtension {
		if bare, _, _ := ParseMediaType(full); bare == wanted {
			extensions = append(extensions, strings.ToLower(ext))
		}
	}
	slices.Sort(extensions)
	return slices.Compact(extensions), nil
}

// AddExtensionType sets the media type of an extension. Text is taken to be UTF-8 unless it says otherwise.
func AddExtensionType(ext, typ string) error {
	if !strings.HasPrefix(ext, ".") {
		return fmt.Errorf("mime: extension %q missing leading dot", ext)
	}
	bare, params, err := ParseMediaType(typ)
	if err != nil {
		return err
	}
	if strings.HasPrefix(bare, "text/") && params["charset"] == "" {
		params["charset"] = "utf-8"
		typ = FormatMediaType(bare, params)
	}
	byExtension[ext], byExtension[strings.ToLower(ext)] = typ, typ
	return nil
}
