<?php
// Adds <callrisk height="720">a share link, or its options</callrisk> to MediaWiki.
// Put it beside callrisk.html in extensions/callrisk, and require it from LocalSettings.php.

$wgHooks['ParserFirstCallInit'][] = static function ( $parser ) {
	$parser->setHook( 'callrisk', static function ( $link, array $attributes ) {
		global $wgExtensionAssetsPath;
		// Only the options are an editor's to choose. The frame always holds this wiki's own copy.
		$options = preg_replace( '/^[^#]*#/', '', trim( $link ?? '' ) );
		$height = min( max( (int)( $attributes['height'] ?? 0 ) ?: 720, 200 ), 4000 );
		$frame = array_map( 'htmlspecialchars', [
			"$wgExtensionAssetsPath/callrisk/callrisk.html#$options&compact=1",
			"width: 100%; min-width: 320px; height: {$height}px; border: 0",
		] );
		$html = '<iframe src="%s" style="%s" title="callrisk" sandbox="allow-scripts allow-downloads allow-modals"></iframe>';
		return [ vsprintf( $html, $frame ), 'markerType' => 'nowiki' ];
	} );
};
