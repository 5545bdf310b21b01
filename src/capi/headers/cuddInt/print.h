#include "st.h"
