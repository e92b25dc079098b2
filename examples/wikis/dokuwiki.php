<?php
// Adds <callrisk height="720">a share link, or its options</callrisk> to DokuWiki.
// Put it beside callrisk.html in lib/plugins/callrisk, under the name syntax.php.

class syntax_plugin_callrisk extends \dokuwiki\Extension\SyntaxPlugin
{
    public function getType()
    {
        return 'substition';
    }

    public function getPType()
    {
        return 'block';
    }

    public function getSort()
    {
        return 190;
    }

    public function connectTo($mode)
    {
        $this->Lexer->addSpecialPattern('<callrisk\b[^>]*>[^<]*</callrisk>', $mode, 'plugin_callrisk');
    }

    public function handle($match, $state, $pos, Doku_Handler $handler)
    {
        [$tag, $link] = explode('>', substr($match, 0, -strlen('</callrisk>')), 2);
        $height = preg_match('/height="?(\d+)/', $tag, $found) ? (int)$found[1] : 720;
        // Only the options are an editor's to choose. The frame always holds this wiki's own copy.
        return ['options' => preg_replace('/^[^#]*#/', '', trim($link)), 'height' => min(max($height, 200), 4000)];
    }

    public function render($format, Doku_Renderer $renderer, $data)
    {
        if ($format !== 'xhtml') return false;
        $renderer->doc .= sprintf(
            '<iframe src="%s" style="width: 100%%; height: %dpx; border: 0" title="callrisk" sandbox="allow-scripts allow-downloads allow-modals"></iframe>',
            hsc(DOKU_BASE . "lib/plugins/callrisk/callrisk.html#{$data['options']}&compact=1"),
            $data['height']
        );
        return true;
    }
}
