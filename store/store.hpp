#pragma once

// XML documents on pugixml: load, run, check, discover.
