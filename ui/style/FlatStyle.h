#pragma once

namespace d2t4 {

/// Has the application use Fusion, with flat buttons and tabs that match the segmented controls,
/// and one ring for the focus. Does nothing the second time.
void useFlatStyle();

} // namespace d2t4
