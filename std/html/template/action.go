package template

import (
	"internal/godebug"
	"strings"
	"text/template/parse"
)

// standsFor gives the predefined function that may take an escaper's place.
var standsFor = map[string]string{
	"attrescaper": "html", "htmlescaper": "html", "rcdataescaper": "html",
	"urlescaper": "urlquery", "urlnormalizer": "urlquery",
}

// predefinedIn returns html or urlquery if the command calls that.
func predefinedIn(command *parse.CommandNode) string {
	if name, ok := command.Args[0].(*parse.IdentifierNode); ok && (name.Ident == "html" || name.Ident == "urlquery") {
		return name.Ident
	}
	return ""
}

func rewriteAction(c context, node *parse.ActionNode) context {
	pipe := node.Pipe
	if len(pipe.Decl) > 0 {
		return c
	}
	c = c.atOutput()
	for i, command := range pipe.Cmds {
		name := predefinedIn(command)
		if name != "" && i < len(pipe.Cmds)-1 || name == "html" && c.state == inAttr && c.quote == unquotedEnds {
			return failure(ErrPredefinedEscaper, node, node.Line, "predefined escaper %q disallowed in template", name)
		}
	}
	names, known := c.escapers()
	if !known {
		return failure(ErrAmbigContext, node, node.Line, "%s appears in an ambiguous context within a URL", node)
	}
	switch {
	case c.quote == unquotedEnds:
		names += " nospaceescaper"
	case c.quote != "":
		names += " attrescaper"
	}
	appendEscapers(pipe, strings.Fields(names))
	if c.state == inJS {
		c.slash = slashDivision
	}
	return c
}

// escapers names the functions for the innermost language, in order.
func (c context) escapers() (names string, known bool) {
	switch state := c.state; {
	case state.isComment():
		return "commentescaper", true
	case state == inMetaURL && godebug.Value("htmlmetacontenturlescape") == "0":
		return "", true
	case state != inURL && (state < inCSSDouble || state > inCSSURL):
		return escaperFor[state], true
	case c.url >= urlQuery:
		return "urlescaper", c.url != urlUnknown
	}
	if c.url == urlStart {
		names = "urlfilter "
	}
	if c.state == inCSSDouble || c.state == inCSSSingle {
		return names + "cssescaper", true
	}
	return names + "urlnormalizer", true
}

var escaperFor = map[state]string{
	inText: "htmlescaper", inRCDATA: "rcdataescaper", inAttrName: "htmlnamefilter", inSrcset: "srcsetescaper",
	inMetaURL: "urlfilter", inCSS: "cssvaluefilter", inJS: "jsvalescaper", inJSDouble: "jsstrescaper",
	inJSSingle: "jsstrescaper", inJSTemplate: "jstmpllitescaper", inJSRegexp: "jsregexpescaper",
}

// needless reports whether an escaper could not change what the one before it gave.
func needless(previous, name string) bool {
	return name == "attrescaper" &&
		isAmong(previous, "commentescaper cssescaper jsregexpescaper jsstrescaper jstmpllitescaper")
}

func appendEscapers(pipe *parse.PipeNode, names []string) {
	last := pipe.Cmds[len(pipe.Cmds)-1]
	predefined := predefinedIn(last)
	if predefined != "" && len(pipe.Cmds) == 1 && len(last.Args) > 1 {
		// html a b becomes _eval_args_ a b | html, so that other escapers can come between.
		last.Args[0] = parse.NewIdentifier("_eval_args_").SetPos(last.Args[0].Position())
		pipe.Cmds = append(pipe.Cmds, commandCalling(predefined, pipe.Pos))
	}
	var added []*parse.CommandNode
	moved := false
	for i, name := range names {
		if predefined != "" && standsFor[name] == predefined {
			added, moved = append(added, commandCalling(predefined, pipe.Pos)), true
		} else if i == 0 || !needless(names[i-1], name) {
			added = append(added, commandCalling(escaperPrefix+name, pipe.Pos))
		}
	}
	if moved {
		pipe.Cmds = pipe.Cmds[:len(pipe.Cmds)-1]
	}
	pipe.Cmds = append(pipe.Cmds, added...)
}

func commandCalling(name string, pos parse.Pos) *parse.CommandNode {
	return &parse.CommandNode{NodeType: parse.NodeCommand, Args: []parse.Node{parse.NewIdentifier(name).SetPos(pos)}}
}
