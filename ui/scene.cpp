#include "ui/scene.h"
